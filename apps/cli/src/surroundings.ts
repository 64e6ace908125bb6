import { type ConfigSource, readDotenv } from '@tocsin/config';
import type { Flags } from './flags';

/** Where a command runs. `./.env` joins the process's own variables, which win, so that SDKs see it too. */
export function surroundings({ config }: Flags): ConfigSource {
  const cwd = process.cwd();
  for (const [name, value] of Object.entries(readDotenv(cwd))) process.env[name] ??= value;
  return { cwd, env: process.env, file: config };
}
