// What the dialects that descend from HTML have in common.

/** Enough for text between tags, and for a safe address in double quotes. */
export function escapeHtml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

export function tagged(tag: string): (inner: string) => string {
  return (inner) => `<${tag}>${inner}</${tag}>`;
}
