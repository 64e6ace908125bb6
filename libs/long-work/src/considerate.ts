// Makes messages without holding up the main thread.
import { deserialize } from 'node:v8';
import type { Checked, Compose, ITemplates, Message, Rendered } from '@tocsin/domain';
import { type Prepared, type Source, isRemembered, parse, rememberPrepared } from '@tocsin/rich-text';
import { TOO_SLOW, quickly } from '@tocsin/validation';
import { PACE } from './pace';
import { aside } from './side-thread';

/** Any adapter writes out a message with less than these in a few milliseconds. */
const LIGHT = { markup: 4_000, text: 64_000, files: 256_000 };
/** Longer markup would mostly run out of time on the main thread. */
const WORTH_A_TRY = 32_000;

/** Renders on the spot what is quick, and the rest on the side thread. */
export function considerateRenderer(templates: ITemplates): {
  render(...what: Parameters<ITemplates['render']>): Promise<Checked<Rendered>>;
} {
  return {
    async render(...what) {
      const rendered = quickly(() => templates.render(...what));
      return rendered === TOO_SLOW ? aside('render', what) : rendered;
    },
  };
}

/** Hands a heavy message on only in its turn, and with its markup read. */
export function considerateCompose(compose: Compose): Compose {
  return async (ingredients, adapter) => {
    const message = await compose(ingredients, adapter);
    if (message.ok && isHeavy(message.value)) await readAhead(message.value, adapter.kind === 'email');
    return message;
  };
}

/** Resolves in a turn of long work, in which `parse` has this body ready. */
export async function readAhead({ body = '', format }: Source, withHtml = false): Promise<void> {
  const source = { body, format };
  await PACE.turn();
  if (isRemembered(source)) return;
  if (body.length <= WORTH_A_TRY && quickly(() => parse(source)) !== TOO_SLOW) return;
  const serialised = await aside('parse', { source, withHtml });
  await PACE.turn();
  rememberPrepared(source, deserialize(serialised) as Prepared);
}

export function isHeavy({ body = '', format, attachments = [] }: Source & Pick<Message, 'attachments'>): boolean {
  return (
    body.length > (format === 'text' ? LIGHT.text : LIGHT.markup) ||
    attachments.reduce((sum, { content }) => sum + content.length, 0) > LIGHT.files
  );
}
