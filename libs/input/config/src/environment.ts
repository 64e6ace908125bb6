import { statSync } from 'node:fs';
import { join } from 'node:path';
import { type Checked, invalid, valid } from '@tocsin/domain';
import { check, choice, readText } from '@tocsin/validation';
import { ConfigError } from './config-error';
import { parseDotenv } from './parse-dotenv';

export type Environment = Readonly<Record<string, string | undefined>>;

/** The variables in the folder's `.env`, if it has one. A Python virtual environment of that name is not one. */
export function readDotenv(folder: string): Record<string, string> {
  const file = join(folder, '.env');
  if (statSync(file, { throwIfNoEntry: false })?.isDirectory() !== false) return {};

  const text = readText(file);
  const variables = text.ok ? parseDotenv(text.value) : text;
  if (!variables.ok) throw new ConfigError(file, variables.problems);
  return variables.value;
}

/**
 * `NAME`, or else the file that `NAME_FILE` names, which is how Docker and Kubernetes deliver secrets. The line break
 * that `echo` leaves at the end of either is dropped.
 */
export function variable(env: Environment, name: string): Checked<string | undefined> {
  const file = env[`${name}_FILE`];
  const direct = Object.hasOwn(env, name) ? env[name] : undefined;
  const value = direct || !file ? valid(direct) : readText(file);
  if (!value.ok) return invalid(`cannot read the file that ${name}_FILE names: ${value.problems[0]?.message ?? ''}`);
  return valid(value.value?.replace(/[\r\n]+$/, ''));
}

export function logLevel(env: Environment): string {
  const level = check(choice(['debug', 'info', 'warn', 'error', 'silent']), env.TOCSIN_LOG_LEVEL || 'info');
  if (!level.ok) throw new ConfigError('TOCSIN_LOG_LEVEL', level.problems);
  return level.value;
}
