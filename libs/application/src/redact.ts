const MESSAGE_LIMIT = 500;

/** Anything shorter turns up in ordinary words and numbers, and blanking it there would only spell it out. */
const SHORTEST_SECRET = 4;

const HTML_ENTITY = '&#?\\w{2,8};';

/** Makes a provider's words fit to keep: one short line without a secret, since some echo the request. */
export function redact(text: string, secrets: readonly string[]): string {
  const line = secrets
    .filter((secret) => secret.length >= SHORTEST_SECRET)
    // The longest first, so that a secret inside another does not leave the rest of that one showing.
    .sort((a, b) => b.length - a.length)
    .reduce((rest, secret) => rest.replace(anySpellingOf(secret), '[redacted]'), text)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return (line.length > MESSAGE_LIMIT ? `${line.slice(0, MESSAGE_LIMIT)}…` : line).toWellFormed();
}

/** An echo may come as JSON, a URL or HTML, and each escapes whichever signs it likes. */
function anySpellingOf(secret: string): RegExp {
  const pattern = secret.replace(/[^A-Za-z\d]/gu, (sign) => {
    const units = sign.split('').map((unit) => `\\u${hex(unit.charCodeAt(0), 4)}`);
    const percentEncoded = Array.from(new TextEncoder().encode(sign), (byte) => `%${hex(byte, 2)}`).join('');
    const unicodeEscaped = units.map((unit) => `\\${unit}`).join('');
    const itselfOrAfterBackslash = `\\\\?${units.join('')}`;
    const spellings = [HTML_ENTITY, percentEncoded, unicodeEscaped, itselfOrAfterBackslash];
    if (sign === ' ') spellings.push('[+]');
    return `(?:${spellings.join('|')})`;
  });
  return new RegExp(pattern, 'gi');
}

function hex(code: number, digits: number): string {
  return code.toString(16).padStart(digits, '0');
}
