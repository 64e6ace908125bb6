import { format } from 'node:util';

const METHODS = ['log', 'info', 'warn', 'error', 'debug'] as const;

/** Runs `action`, and collects what it prints instead of letting that through. */
export async function recordOutput<T>(action: () => Promise<T>): Promise<{ result: T; output: string[] }> {
  const output: string[] = [];
  const record = (...parts: unknown[]): boolean => output.push(format(...parts)) > 0;

  const outlets = [
    ...METHODS.map((method) => ({ owner: console, method })),
    ...[process.stdout, process.stderr].map((owner) => ({ owner, method: 'write' })),
  ].map(({ owner, method }) => ({ owner, method, original: Reflect.get(owner, method) as unknown }));

  for (const { owner, method } of outlets) Reflect.set(owner, method, record);
  try {
    return { result: await action(), output };
  } finally {
    for (const { owner, method, original } of outlets) Reflect.set(owner, method, original);
  }
}
