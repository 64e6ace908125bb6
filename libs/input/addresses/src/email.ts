import { domainToASCII } from 'node:url';
import { type Address, type Checked, invalid, valid } from '@tocsin/domain';

const LONGEST_MAILBOX = 254;
export const LONGEST_NAME = 200;
const LOCAL_PART = /^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+(\.[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+)*$/u;
const DOMAIN = /^(localhost|([a-z\d-]{1,63}\.)+[a-z][a-z\d-]{1,62})$/;

const NOT_ONE_MAILBOX = invalid('must be one email address, such as ana@example.com or Ana Roe <ana@example.com>');

/**
 * Reads `ana@example.com` or `Ana Roe <ana@example.com>` as one mailbox. A mail header's parser would not do: it takes
 * the comma in `Acme, Inc. <a@example.com>` for the start of a second.
 */
export function parseEmail(text: string): Checked<Address> {
  const [, label = '', bracketed] = /^(.*)<([^<>]*)>$/.exec(text) ?? [];
  if (label.trim().length > LONGEST_NAME) return invalid(`its name must be at most ${LONGEST_NAME} characters`);
  const value = normalise(bracketed ?? text);

  const quoted = /^"((?:[^"\\]|\\.)*)"$/.exec(label.trim())?.[1];
  const holdsAnother = quoted === undefined && /[<>]|@.*[,;]/.test(label);
  if (value === undefined || holdsAnother) return NOT_ONE_MAILBOX;

  const name = quoted?.replace(/\\(.)/g, '$1') ?? label.trim();
  return valid(name ? { kind: 'email', value, name } : { kind: 'email', value });
}

/** Case and a domain's spelling never tell two mailboxes apart in practice. Dots and `+tags` do, so they stay. */
function normalise(mailbox: string): string | undefined {
  const lower = mailbox.trim().normalize('NFC').toLowerCase();
  const [, local = '', typedDomain = ''] = /^(?:mailto:)?([^@]+)@([\p{L}\p{M}\p{N}.-]+?)\.?$/u.exec(lower) ?? [];
  const domain = /[^a-z\d.-]|xn--/.test(typedDomain) ? domainToASCII(typedDomain) : typedDomain;
  const value = `${local}@${domain}`;
  return value.length <= LONGEST_MAILBOX && LOCAL_PART.test(local) && DOMAIN.test(domain) ? value : undefined;
}
