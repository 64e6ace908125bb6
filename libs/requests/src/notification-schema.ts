import { type NotificationRequest, invalid, valid } from '@tocsin/domain';
import { suggest, via } from '@tocsin/validation';
import { z } from 'zod';
import { boundedList } from './bounded-list';
import { CONTENT_FIELDS } from './content-schema';
import { LIMITS } from './limits';
import { recipientSchema } from './recipient-schema';
import type { RequestContext } from './request-context';

/** Strict throughout: an empty list or a misspelt field must never turn a personal notice into a broadcast. */
export function notificationSchema(context: RequestContext): z.ZodType<NotificationRequest> {
  const names = context.channels.map(({ name }) => name);
  const channel = z
    .string()
    .transform(
      via((name) => (names.includes(name) ? valid(name) : invalid(`no such channel; ${suggest(name, names)}`))),
    );

  return z
    .strictObject({
      ...CONTENT_FIELDS,
      to: boundedList(recipientSchema(context), LIMITS.listEntries, 'is empty; leave it out to broadcast').optional(),
      channels: boundedList(channel, LIMITS.listEntries, 'is empty; leave it out to use every channel').optional(),
    })
    .refine(({ title, body }) => title?.trim() || body?.trim(), {
      path: ['title'],
      error: 'is required unless there is a body',
    })
    .transform(({ to, channels, ...content }) => ({
      content,
      audience: { to: to?.map(({ asSent }) => asSent), channels },
      addresses: to?.flatMap(({ addresses }) => addresses),
    }));
}

export function batchSchema(context: RequestContext): z.ZodType<NotificationRequest[]> {
  return z
    .strictObject({ notifications: boundedList(notificationSchema(context), LIMITS.batchEntries, 'must not be empty') })
    .transform(({ notifications }) => notifications);
}
