import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { until } from '@tocsin/stand-ins';

const ROOT = new URL('../../../', import.meta.url);
const BUILT = fileURLToPath(new URL('dist/tocsin.js', ROOT));
const LOOPBACK_ONLY = new URL('tools/testing/loopback-only.js', ROOT).href;

export interface Ended {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

interface ApiOptions {
  readonly method?: string;
  readonly headers?: Record<string, string>;
}

export interface Running {
  readonly pid?: number;
  /** All that it has printed so far. */
  readonly output: { stdout: string; stderr: string };
  readonly ended: Promise<Ended>;
  /** The first line of the log with this message. */
  logged(message: string): Promise<Record<string, unknown>>;
  stop(signal?: NodeJS.Signals): Promise<Ended>;
}

/** An empty folder in which the executable runs, as on a user's machine. It inherits nothing but PATH. */
export class Installation {
  readonly folder = mkdtempSync(join(tmpdir(), 'tocsin-e2e-'));
  readonly env: Record<string, string | undefined> = {
    PATH: process.env.PATH,
    NODE_OPTIONS: `--import=${LOOPBACK_ONLY}`,
  };
  /** Where the latest server listens. */
  url = '';
  /** Added to every tocsin.yaml that is saved. */
  storageSettings = '';
  private readonly started: Running[] = [];

  constructor(private readonly command: readonly [string, ...string[]] = [process.execPath, BUILT]) {}

  save(name: string, content: string | Buffer): string {
    writeFileSync(
      join(this.folder, name),
      name === 'tocsin.yaml' ? `${content.toString()}\n${this.storageSettings}` : content,
    );
    return join(this.folder, name);
  }

  run(args: readonly string[], input?: string): Promise<Ended> {
    return this.spawn(args, input).ended;
  }

  /** Resolves once the process is ready. */
  async serve(role: 'start' | 'api' | 'worker'): Promise<Running> {
    const running = this.spawn([role]);
    if (role !== 'worker') this.url = String((await running.logged('API listening')).url);
    if (role !== 'api') await running.logged('Worker started');
    return running;
  }

  /** The generated key. */
  get key(): string {
    return readFileSync(join(this.folder, 'data/api-key'), 'utf8').trim();
  }

  /** Calls the API, and throws unless it answers 2xx. */
  async api<T>(path: string, body?: object, { method, headers }: ApiOptions = {}): Promise<T> {
    const response = await fetch(`${this.url}/v1/${path}`, {
      method: method ?? (body ? 'POST' : 'GET'),
      headers: { authorization: `Bearer ${this.key}`, 'content-type': 'application/json', ...headers },
      body: body && JSON.stringify(body),
    });
    const text = await response.text();
    if (!response.ok) throw new Error(`${path}: ${text}`);
    return JSON.parse(text || 'null') as T;
  }

  /** Waits until every delivery of a notification has ended. */
  async done(id: string): Promise<void> {
    await until(async () => (await this.api<{ status: string }>(`notifications/${id}`)).status === 'done');
  }

  /** Every page of a list. */
  async list<T>(path: string, filter: Record<string, string> = {}): Promise<T[]> {
    const items: T[] = [];
    for (let cursor: string | null = ''; cursor !== null;) {
      const query: string = new URLSearchParams({ ...filter, limit: '500', cursor }).toString();
      const page = await this.api<{ items: T[]; next: string | null }>(`${path}?${query}`);
      items.push(...page.items);
      cursor = page.next;
    }
    return items;
  }

  async close(): Promise<void> {
    await Promise.all(this.started.map((running) => running.stop('SIGKILL')));
    rmSync(this.folder, { recursive: true });
  }

  private spawn(args: readonly string[], input = ''): Running {
    const [program, ...leading] = this.command;
    const child = spawn(program, [...leading, ...args], { cwd: this.folder, env: this.env });
    const output = { stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', (text: string) => (output.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => (output.stderr += text));
    child.stdin.end(input);
    const ended = new Promise<Ended>((resolve) => child.once('close', (code) => resolve({ code, ...output })));

    const running: Running = {
      pid: child.pid,
      output,
      ended,
      logged: (message) =>
        until(() => {
          const line = output.stdout.split('\n').find((each) => each.endsWith(`"msg":"${message}"}`));
          if (line === undefined && child.exitCode !== null) {
            throw new Error(`It ended before "${message}": ${output.stderr}`);
          }
          return line !== undefined && (JSON.parse(line) as Record<string, unknown>);
        }),
      stop(signal = 'SIGTERM') {
        child.kill(signal);
        return ended;
      },
    };
    this.started.push(running);
    return running;
  }
}
