// A request passes between threads in pieces, so that the main thread can take them in a few at a time.
import { deserialize, serialize } from 'node:v8';
import type { NotificationRequest, Recipient, Steps } from '@tocsin/domain';

const ADDRESSES_IN_A_PIECE = 2_000;

export interface PackedRequest {
  readonly withoutRecipients: Uint8Array;
  readonly recipients?: readonly Uint8Array[];
}

/** Each beside its entry as it was sent. */
type Recipients = (readonly [Recipient, unknown])[];

export function pack({ to, envelope, ...rest }: NotificationRequest): PackedRequest {
  const pieces: Recipients[] = [];
  let size = Infinity;
  for (const [index, recipient] of to?.entries() ?? []) {
    if (size >= ADDRESSES_IN_A_PIECE) {
      pieces.push([]);
      size = 0;
    }
    pieces.at(-1)?.push([recipient, envelope.to?.[index]]);
    size += 1 + recipient.addresses.length;
  }
  return {
    withoutRecipients: serialize({ ...rest, envelope: { ...envelope, to: undefined } }),
    recipients: to && pieces.map((piece) => serialize(piece)),
  };
}

export function* unpack({ withoutRecipients, recipients }: PackedRequest): Steps<NotificationRequest> {
  const request = deserialize(withoutRecipients) as NotificationRequest;
  yield;
  if (!recipients) return request;

  const all: Recipients = [];
  for (const piece of recipients) {
    all.push(...(deserialize(piece) as Recipients));
    yield;
  }
  const envelope = { ...request.envelope, to: all.map(([, asSent]) => asSent) };
  return { ...request, to: all.map(([recipient]) => recipient), envelope };
}
