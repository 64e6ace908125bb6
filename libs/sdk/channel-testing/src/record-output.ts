import { AsyncLocalStorage } from 'node:async_hooks';
import { format } from 'node:util';

const METHODS = ['log', 'info', 'warn', 'error', 'debug'] as const;

/** Runs `action`, and collects what it prints instead of letting that through. */
export async function recordOutput<T>(action: () => Promise<T>): Promise<{ result: T; output: string[] }> {
  const output: string[] = [];
  // node:test reports through standard output while a test runs, and that is not the action's doing.
  const inAction = new AsyncLocalStorage<true>();
  const restorers = [
    ...METHODS.map((method) => divert(console, method)),
    ...[process.stdout, process.stderr].map((stream) => divert(stream, 'write')),
  ];

  function divert<Method extends string>(owner: Record<Method, CallableFunction>, method: Method): () => void {
    const original = owner[method];
    owner[method] = (...parts: unknown[]): unknown =>
      inAction.getStore() ? output.push(format(...parts)) > 0 : (Reflect.apply(original, owner, parts) as unknown);
    return () => (owner[method] = original);
  }

  try {
    return { result: await inAction.run(true, action), output };
  } finally {
    inAction.disable();
    for (const restore of restorers) restore();
  }
}
