import config from './jest.config.js';

export default {
  ...config,
  testMatch: ['**/*.system.ts', '**/*.set-ups.spec.ts'],
  globals: { isSystemRun: true },
  testTimeout: 600_000,
};
