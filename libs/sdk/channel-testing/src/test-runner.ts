/** What node:test, Jest and Vitest have in common. */
export interface TestRunner {
  readonly describe: (name: string, body: () => void) => unknown;
  readonly it: (name: string, test: (() => Promise<void>) | (() => void)) => unknown;
}

export function globalRunner(): TestRunner {
  if (typeof describe === 'function' && typeof it === 'function') return { describe, it };
  throw new Error('This test runner has no globals; pass its { describe, it } as the last argument');
}
