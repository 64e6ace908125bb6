import type { Alignment, Block, Document, Span, Spans } from '../document';
import { aroundUrls, safeAddress } from '../links';
import { oncePerDocument } from '../parse';
import { type InlineDialect, writeSpans } from './dialect';
import { escapeHtml, tagged } from './tags';

// Many mail programs drop a style sheet, so every element carries its own style.
const MONOSPACE = 'font-family:ui-monospace,Menlo,Consolas,monospace;background:#f3f4f6;border-radius:4px';
const BLOCK = 'margin:0 0 16px';
const LIST_ITEM_BLOCK = 'margin:0 0 4px';
const HEADING_SIZES_PX = [20, 18];

const HTML: InlineDialect = {
  text: (text) => escapeHtml(text).replaceAll('\n', '<br>'),
  code: (text) => `<code style="${MONOSPACE};font-size:14px;padding:2px 4px">${escapeHtml(text)}</code>`,
  bold: tagged('strong'),
  italic: tagged('em'),
  strike: tagged('s'),
  link: ({ href, inner }) => `<a href="${escapeHtml(href)}" style="color:#1d4ed8">${inner}</a>`,
};

const written = new WeakMap<Document, string>();

/** The body as a fragment of HTML. Every tag and attribute is ours, so nothing of the source can run. */
export const toHtml = oncePerDocument((document) => writeBlocks(document, BLOCK), written);

/** For what `toHtml` has given on another thread. */
export function rememberHtml(document: Document, html: string): void {
  written.set(document, html);
}

/** Plain text with its line breaks and spaces kept, and its web addresses as links. */
export function textToHtml(text: string): string {
  const linked = (found: string): string => {
    const url = withoutPunctuation(found);
    const href = safeAddress(url);
    const inner = escapeHtml(url);
    return (href ? HTML.link({ href, text: url, inner }) : inner) + escapeHtml(found.slice(url.length));
  };
  const html = aroundUrls(text.replaceAll('\r', ''), HTML.text, linked);
  return text.trim() && `<p style="${BLOCK};white-space:pre-wrap">${html}</p>`;
}

/** What ends a sentence or closes a bracket after an address is no part of it. */
function withoutPunctuation(url: string): string {
  const signs = url.includes('(') ? '.,;:!?\'"' : '.,;:!?\'")';
  let end = url.length;
  while (end > 0 && signs.includes(url.charAt(end - 1))) end--;
  return url.slice(0, end);
}

function writeBlocks(document: Document, margin: string): string {
  return document.map((block) => writeBlock(block, margin)).join('\n');
}

function writeBlock(block: Block, margin: string): string {
  switch (block.type) {
    case 'paragraph':
      return `<p style="${margin}">${writeInline(block.spans)}</p>`;
    case 'heading': {
      const { level, spans } = block;
      const style = `margin:24px 0 8px;font-size:${HEADING_SIZES_PX[level - 1] ?? 16}px;line-height:1.3`;
      return `<h${level} style="${style}">${writeInline(spans)}</h${level}>`;
    }
    case 'code': {
      const style = `${margin};${MONOSPACE};font-size:13px;padding:12px;white-space:pre-wrap`;
      return `<pre style="${style}">${escapeHtml(block.text)}</pre>`;
    }
    case 'quote': {
      const style = `${margin};padding:0 0 0 14px;border-left:3px solid #d1d5db;color:#4b5563`;
      return `<blockquote style="${style}">${writeBlocks(block.blocks, margin)}</blockquote>`;
    }
    case 'list': {
      const [tag, start] = block.start === undefined ? ['ul', ''] : ['ol', ` start="${block.start}"`];
      const items = block.items.map((item) => `<li>${writeBlocks(item, LIST_ITEM_BLOCK)}</li>`);
      return `<${tag}${start} style="${margin};padding:0 0 0 24px">${items.join('\n')}</${tag}>`;
    }
    case 'table': {
      const rows = block.rows.map((cells, row) => {
        const written = cells.map((cell, column) => writeCell(cell, block.alignments?.[row]?.[column]));
        return `<tr>${written.join('')}</tr>`;
      });
      const table = `<table width="100%" style="border-collapse:collapse;font-size:14px">${rows.join('\n')}</table>`;
      // A table too wide for a phone scrolls by itself, and leaves the text around it alone.
      return `<div style="${margin};overflow-x:auto">${table}</div>`;
    }
    case 'rule':
      return '<hr style="margin:24px 0;border:0;border-top:1px solid #e5e7eb">';
  }
}

function writeCell(spans: Spans, alignment?: Alignment): string {
  const aligned = alignment ? `;text-align:${alignment}` : '';
  return `<td style="padding:8px 12px 8px 0;border-bottom:1px solid #e5e7eb;vertical-align:top${aligned}">${writeInline(spans)}</td>`;
}

function writeInline(spans: Spans): string {
  let start = 0;
  let html = '';
  for (const [index, span] of spans.entries()) {
    if (!span.image) continue;
    html += writeSpans(spans.slice(start, index), HTML) + writeImage(span, span.image);
    start = index + 1;
  }
  return html + writeSpans(spans.slice(start), HTML);
}

function writeImage({ text, href }: Span, { src, width }: NonNullable<Span['image']>): string {
  const alt = escapeHtml(text).replaceAll('"', '&quot;');
  const size = width === undefined ? '' : ` width="${width}"`;
  const inner = `<img src="${escapeHtml(src)}" alt="${alt}"${size} style="max-width:100%;height:auto;border:0">`;
  return href ? HTML.link({ href, text, inner }) : inner;
}
