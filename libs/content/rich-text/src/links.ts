/** Chat services refuse the whole message for a longer one. */
const LONGEST_ADDRESS = 2_048;
const SAFE_SCHEMES = ['https:', 'http:', 'mailto:', 'tel:'];
const BARE_URL = /(https?:\/\/[^\s<>]+)/;

/** The address as a browser reads it, unless it is relative or could run code. No dialect's delimiter is left in it. */
export function safeAddress(typed = ''): string | undefined {
  if (typed.length > LONGEST_ADDRESS || !URL.canParse(typed)) return undefined;
  const { protocol, href } = new URL(typed);
  const encoded = href.replace(/[\s<>"|`\\]/g, encodeURIComponent);
  return SAFE_SCHEMES.includes(protocol) && encoded.length <= LONGEST_ADDRESS ? encoded : undefined;
}

export function isWebAddress(href: string): boolean {
  return href.startsWith('http');
}

/** Some chat services will not hide an address such as `http://grafana:3000` behind text. */
export function hasDomain(href: string): boolean {
  return /\.[a-z]{2,}$/.test(new URL(href).hostname);
}

/** Whether a link's text already says where it leads. */
export function spellsOut(text: string, href: string): boolean {
  return safeAddress(text) === href || href === `mailto:${text}` || href === `tel:${text}`;
}

/** A link, for a place that cannot hide its address behind its text. */
export function withAddress(text: string, href: string): string {
  return spellsOut(text, href) ? text : `${text} (${href})`;
}

/** Changes the text around the web addresses in it. Chat apps make links of those, and an escape would break them. */
export function aroundUrls(
  text: string,
  change: (part: string) => string,
  changeUrl = (url: string): string => url,
): string {
  return text
    .split(BARE_URL)
    .map((part, index) => (index % 2 === 0 ? change(part) : changeUrl(part)))
    .join('');
}
