import preset from './jest.preset.js';

export default { ...preset, roots: ['apps', 'libs', 'tools'] };
