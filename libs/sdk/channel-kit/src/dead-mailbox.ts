const ABOUT_THE_SENDER = /\bsender\b(?!@)/i;
/** RFC 3463: no such mailbox or domain, a malformed address, a mailbox that has moved, a domain that takes no mail. */
const DEAD_STATUS = /(?<![\d.])5\.1\.(1|2|3|6|10)(?!\.?\d)/;
const OTHER_CAUSE =
  /(?<![\d.])(4\.\d|5\.[3-7])\.\d+(?!\.?\d)|\b5\.2\.[23]\b|\b(full|quota|storage|spam\w*|policy|block\w*|blacklist\w*|reputation|denied|rate)\b/i;
const DEAD_WORDS =
  /(no such|unknown|invalid) (user|mailbox|recipient)|(user|mailbox|recipient|account|address).{0,60}(unknown|not found|not exist|disabled)/i;

/**
 * Whether a mail server's refusal shows that the address is dead. Servers give the same 550 for a full mailbox and for a
 * block, and a vendor may call any of them a hard bounce, so its verdict counts only where the server names no cause.
 */
export function isDeadMailbox(refusal: string, vendorSaysSo = false): boolean {
  if (ABOUT_THE_SENDER.test(refusal)) return false;
  if (DEAD_STATUS.test(refusal)) return true;
  return !OTHER_CAUSE.test(refusal) && (vendorSaysSo || DEAD_WORDS.test(refusal));
}
