import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { onLoopback, until } from '@tocsin/stand-ins';

export async function freePort(): Promise<number> {
  const { port, close } = await onLoopback(createServer());
  await close();
  return port;
}

/** A server in a process group of its own, which can be stopped and started again. */
export class ServerProcess {
  private child?: ChildProcess;

  /** `ready` matches what it prints once it takes connections. */
  constructor(
    private readonly command: readonly [string, ...string[]],
    private readonly ready: RegExp,
    private readonly options: SpawnOptions = {},
  ) {}

  async start(): Promise<void> {
    const [program, ...args] = this.command;
    const child = spawn(program, args, { ...this.options, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
    this.child = child;
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => (output = (output + text).slice(-10_000)));
    }
    process.once('exit', this.kill);
    await until(() => {
      if (child.exitCode !== null) throw new Error(`${program} did not start:\n${output}`);
      return this.ready.test(output);
    });
  }

  async stop(signal: NodeJS.Signals = 'SIGKILL'): Promise<void> {
    const { child } = this;
    process.off('exit', this.kill);
    if (child?.exitCode !== null || child.signalCode !== null) return;
    this.signal(signal);
    await once(child, 'exit');
  }

  private readonly kill = (): void => this.signal('SIGKILL');

  private signal(signal: NodeJS.Signals): void {
    if (this.child?.pid !== undefined) process.kill(-this.child.pid, signal);
  }
}
