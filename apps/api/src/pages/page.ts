import { hash } from 'node:crypto';
import { escapeHtml } from '@tocsin/rich-text';
import type { FastifyReply } from 'fastify';

const STYLE = `
:root { color-scheme: light dark; --page: #f6f7f9; --card: #fff; --text: #161a23; --quiet: #596174; --line: #d5d9e1; }
@media (prefers-color-scheme: dark) { :root { --page: #0e1015; --card: #171a21; --text: #e9ebf0; --quiet: #9ca4b5; --line: #363c49; } }
body { margin: 0; padding: 8vh 1rem; background: var(--page); color: var(--text); font: 1.0625rem/1.5 system-ui, sans-serif; }
main { max-width: 26rem; margin: auto; padding: 1.5rem; border: 1px solid var(--line); background: var(--card); border-radius: .75rem; overflow-wrap: anywhere; }
h1 { margin: 0 0 .5rem; font-size: 1.375rem; line-height: 1.3; }
p { margin: .5rem 0; color: var(--quiet); white-space: pre-line; }
button { width: 100%; margin-top: 1rem; padding: .875rem; border: 0; border-radius: .5rem; background: #4f46e5; color: #fff; font: inherit; font-weight: 600; cursor: pointer; }
button + button { margin-top: .625rem; background: none; color: inherit; box-shadow: inset 0 0 0 1px var(--line); }`;

const HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': `default-src 'none'; style-src 'sha256-${hash('sha256', STYLE, 'base64')}'; form-action 'self'; frame-ancestors 'none'; base-uri 'none'`,
  // The address of the page is its key.
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-store',
  'x-robots-tag': 'noindex',
};

/** What the routes of pages share. They need no key, and a form may post to them. */
export const PAGE = { key: 'none', reads: 'bytes', answer: 'text/html' } as const;

/** Every part is plain text. */
export interface Page {
  readonly heading: string;
  readonly paragraphs: readonly string[];
  /** Each posts its value as `choice` to the page itself. The first stands out. */
  readonly buttons?: readonly { readonly label: string; readonly value: string }[];
}

export const NOT_OURS: Page = {
  heading: 'This link does not work',
  paragraphs: ['Part of it may be missing. Open it again from the message, or copy all of it.'],
};

/** A page for someone who has followed a link in a message. It needs no script. */
export function sendPage(
  reply: FastifyReply,
  status: number,
  { heading, paragraphs, buttons = [] }: Page,
): FastifyReply {
  const choices = buttons.map(
    ({ label, value }) => `<button name="choice" value="${escapeHtml(value)}">${escapeHtml(label)}</button>`,
  );
  return reply.code(status).headers(HEADERS).send(`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(heading)}</title>
<style>${STYLE}</style>
<main>
<h1>${escapeHtml(heading)}</h1>
${paragraphs.map((text) => `<p>${escapeHtml(text)}</p>`).join('\n')}
${choices.length > 0 ? `<form method="post">${choices.join('')}</form>` : ''}
</main>
</html>`);
}
