import { readFileSync } from 'node:fs';

const { compilerOptions } = JSON.parse(readFileSync(new URL('tsconfig.base.json', import.meta.url), 'utf8'));
const aliases = Object.entries(compilerOptions.paths).map(([alias, [file]]) => [`^${alias}$`, `<rootDir>/${file}`]);

export default {
  testEnvironment: 'node',
  testMatch: ['**/*.spec.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': '<rootDir>/tools/testing/transform.js' },
  moduleNameMapper: Object.fromEntries(aliases),
  setupFilesAfterEnv: ['<rootDir>/tools/testing/jest-setup.ts'],
  reporters: ['default', '<rootDir>/tools/testing/skipped-suites.js'],
  // It only ends a test that hangs, so it leaves room for a machine that is very busy.
  testTimeout: 180_000,
};
