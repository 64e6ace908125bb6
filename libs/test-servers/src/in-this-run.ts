/**
 * A file named `*.set-ups.spec.ts` is in both runs of the tests. `npm test` takes its part on SQLite, and
 * `npm run test:system` the slower parts, which need servers.
 */
export function inThisRun<Name extends string>(setUps: readonly Name[]): Name[] {
  return setUps.filter((name) => ('isSystemRun' in globalThis ? name !== 'sqlite' : name === 'sqlite'));
}
