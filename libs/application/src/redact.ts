const MESSAGE_LIMIT = 500;

/** Anything shorter turns up in ordinary words and numbers, and blanking it there would only spell it out. */
const SHORTEST_SECRET = 4;

/** Makes a provider's words fit to keep: one short line without a secret, since some echo the request. */
export function redact(text: string, secrets: readonly string[]): string {
  const line = secrets
    .filter((secret) => secret.length >= SHORTEST_SECRET)
    .flatMap((secret) => [secret, encodeURIComponent(secret.toWellFormed()), JSON.stringify(secret).slice(1, -1)])
    // The longest first, so that a secret inside another does not leave the rest of that one showing.
    .sort((a, b) => b.length - a.length)
    .reduce((rest, secret) => rest.replaceAll(secret, '[redacted]'), text)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return (line.length > MESSAGE_LIMIT ? `${line.slice(0, MESSAGE_LIMIT)}…` : line).toWellFormed();
}
