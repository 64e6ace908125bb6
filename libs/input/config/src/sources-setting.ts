import { type Checked, type SourceSettings, under, valid } from '@tocsin/domain';
import { choice, via } from '@tocsin/validation';
import { z } from 'zod';
import { parseServerUrl } from './storage-setting';

const SCHEMES = { amqp: ['amqp', 'amqps'], bullmq: ['redis', 'rediss'] };

export interface Source extends SourceSettings {
  readonly type: keyof typeof SCHEMES;
  /** The sender of what it brings, as an API key's name is. */
  readonly name: string;
}

const word = z.string().trim().min(1);

export const sourcesSchema: z.ZodType<Source[]> = z.array(
  z
    .strictObject({
      type: choice(['amqp', 'bullmq']),
      url: z.string(),
      queue: word,
      name: word.optional(),
      prefix: word.optional(),
    })
    .refine(({ type, prefix }) => type === 'bullmq' || !prefix, { path: ['prefix'], error: 'applies only to bullmq' })
    .refine(({ type, queue }) => type !== 'bullmq' || !queue.includes(':'), {
      path: ['queue'],
      error: 'must not hold ":"; the part before it may be the prefix',
    })
    .transform(
      via(({ name, ...source }): Checked<Source> => {
        const url = parseServerUrl(source.url, SCHEMES[source.type]);
        if (!url.ok) return { ok: false, problems: under(['url'], url.problems) };
        return valid({ ...source, url: url.value, name: name ?? `${source.type}:${source.queue}` });
      }),
    ),
);
