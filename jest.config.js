import { availableParallelism } from 'node:os';
import preset from './jest.preset.js';

// Many suites spend much of their time waiting, so a machine with two cores has room for three.
export default { ...preset, roots: ['apps', 'libs', 'tools'], maxWorkers: Math.max(3, availableParallelism() - 1) };
