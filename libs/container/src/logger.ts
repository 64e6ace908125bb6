import type { Writable } from 'node:stream';
import type { Environment } from '@tocsin/config';
import { type ILogger, OperatorError } from '@tocsin/domain';
import { type DestinationStream, pino } from 'pino';

const LEVELS = ['debug', 'info', 'warn', 'error', 'silent'];

/** Readable in a terminal, and a line of JSON anywhere else. */
export async function createLogger(
  output: Writable & { readonly isTTY?: boolean },
  env: Environment,
): Promise<ILogger> {
  const level = env.TOCSIN_LOG_LEVEL?.toLowerCase() || 'info';
  if (!LEVELS.includes(level)) throw new OperatorError(`TOCSIN_LOG_LEVEL must be one of ${LEVELS.join(', ')}.`);

  const logger = pino({ level }, output.isTTY ? await readably(output) : output);
  return logger;
}

async function readably(output: Writable): Promise<DestinationStream> {
  const { prettyFactory } = await import('pino-pretty');
  const prettify = prettyFactory({ ignore: 'pid,hostname', translateTime: 'SYS:HH:MM:ss', singleLine: true });
  return { write: (line) => output.write(prettify(line)) };
}
