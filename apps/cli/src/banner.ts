import type { ApiKeys } from '@tocsin/config';
import type { Channel } from '@tocsin/domain';
import { table } from './print';

export interface Started {
  readonly url: string;
  readonly configFile?: string;
  readonly storage: string;
  readonly channels: readonly Pick<Channel, 'name' | 'provider'>[];
  readonly keys: ApiKeys;
}

/** What a person sees at start-up. Its `curl` line reads the key from where it is kept, so no log ever holds it. */
export function banner({ url, configFile, storage, channels, keys }: Started): string {
  const key = keys.file ? `$(cat ${shellWord(keys.file)})` : '$TOCSIN_API_KEY';
  const facts = table([
    ['Configuration', configFile ?? 'none, so alerts are printed here; add a tocsin.yaml to send them out'],
    ['Channels', channels.map(({ name, provider }) => (name === provider ? name : `${name} (${provider})`)).join(', ')],
    ['Storage', storage],
    ['API key', keys.file ?? 'one of yours; the line below reads it from TOCSIN_API_KEY'],
  ]);
  const curl = [
    `curl ${shellWord(`${url}/v1/notifications`)}`,
    `-H "Authorization: Bearer ${key}"`,
    `-H 'Content-Type: application/json'`,
    `-d '{"title":"Hello from Tocsin"}'`,
  ];

  return `
Tocsin is listening on ${url}

${facts.map((fact) => `  ${fact}`).join('\n')}

Send an alert from another terminal:

${curl.join(' ')}
`;
}

function shellWord(text: string): string {
  return /^[\w./:@-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
