/**
 * A file named `*.set-ups.spec.ts` is in both runs of the tests. `npm test` takes its part on SQLite, and
 * `npm run test:system` the slower parts, which need servers. Any other file runs whole.
 */
export function isInThisRun(setUp: string): boolean {
  if (!expect.getState().testPath?.endsWith('.set-ups.spec.ts')) return true;
  return 'isSystemRun' in globalThis ? setUp !== 'sqlite' : setUp === 'sqlite';
}
