// What the side thread does. A job is given all that it needs, so the thread has no configuration to keep in step.
import { serialize } from 'node:v8';
import { setImmediate } from 'node:timers/promises';
import { type Checked, type ITemplates, type Rendered, type Steps, valid } from '@tocsin/domain';
import { type RequestContext, notificationSchema } from '@tocsin/requests';
import { type Source, prepare } from '@tocsin/rich-text';
import { FileTemplates } from '@tocsin/templates';
import { type PackedRequest, pack } from './packed-request';
import { readRequest } from './read-request';

export interface ReadJob {
  readonly bytes: Uint8Array;
  readonly isBatch: boolean;
  readonly needsFingerprint: boolean;
  readonly context: Omit<RequestContext, 'templates'>;
  readonly templates: string;
}

export interface ReadResult {
  readonly requests: Checked<readonly PackedRequest[]>;
  readonly fingerprint: string;
}

export const JOBS = {
  /** Fails if the bytes are not JSON. */
  async read({ bytes, isBatch, needsFingerprint, context, templates }: ReadJob): Promise<Checked<ReadResult>> {
    // Each is packed as soon as it is read, since it then takes far less memory.
    const schema = notificationSchema({ ...context, templates: new FileTemplates(templates) }).transform(pack);
    const read = await amongOthers(
      readRequest(schema, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), isBatch),
    );
    if (!read.ok) return read;
    const { requests, takeFingerprint } = read.value;
    return valid({
      requests,
      fingerprint: needsFingerprint ? takeFingerprint() : '',
    });
  },

  /** Serialised, since a document that waits for its turn is far smaller so. */
  parse: ({ source, withHtml }: { source: Source; withHtml: boolean }): Promise<Uint8Array> =>
    Promise.resolve(serialize(prepare(source, withHtml))),

  render: (what: Parameters<ITemplates['render']>): Promise<Checked<Rendered>> =>
    Promise.resolve(new FileTemplates(undefined).render(...what)),
};

/** Other jobs get their turn between the steps. */
async function amongOthers<T>(steps: Steps<T>): Promise<T> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    await setImmediate();
  }
}

export type JobName = keyof typeof JOBS;

export type InputOf<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];

export type OutputOf<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

const BY_NAME: { [Name in JobName]: (input: InputOf<Name>) => Promise<OutputOf<Name>> } = JOBS;

export function doJob<Name extends JobName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
  return BY_NAME[name](input);
}

export interface Order<Name extends JobName = JobName> {
  readonly id: number;
  readonly name: Name;
  readonly input: InputOf<Name>;
}

export interface Answer {
  readonly id: number;
  readonly output?: unknown;
  readonly error?: Error;
}
