import { OperatorError } from '@tocsin/domain';

/** Reads a `--to`. An email address and a phone number show their kind; any other address names it. */
export function toRecipient(text: string): Record<string, string> {
  const [, kind, address] = /^(?!mailto:|tel:)([a-z][a-z\d-]*):(.+)$/s.exec(text) ?? [];
  if (kind !== undefined && address !== undefined) return { [kind]: address };
  if (text.includes('@')) return { email: text };
  if (/^(tel:)?[+(\d][\d\s()+.-]+$/.test(text)) return { phone: text };
  throw new OperatorError('--to takes an email address, a phone number or KIND:ADDRESS, such as push:TOKEN.');
}
