import { type Blame, type Failure, messageOf } from '@tocsin/domain';
import type { NodemailerError } from 'nodemailer';
import { TlsMismatch } from './dial';

/** `hasLeft`: the whole message was written, so only the server's own word can say that it was not taken. */
export function toFailure(error: NodemailerError, server: string, hasLeft: boolean): Failure {
  const { responseCode = 0, response = '' } = error;

  if (error instanceof TlsMismatch)
    return { status: 'rejected', blame: 'provider', message: `${server}: ${error.message}` };
  if (error.command === 'STARTTLS' && responseCode >= 500) {
    const message = `${server} does not offer STARTTLS; use another port, or set tls to "none"`;
    return { status: 'rejected', blame: 'provider', message };
  }

  const answer = `${server} answered ${response}`;
  if (responseCode >= 500) return { status: 'rejected', blame: blameFor(error), message: answer };
  if (responseCode >= 400) return { status: 'retry', message: answer };
  return hasLeft
    ? { status: 'unknown', message: `No answer from ${server}: ${messageOf(error)}` }
    : { status: 'retry', message: `Cannot send through ${server}: ${messageOf(error)}` };
}

function blameFor({ command, responseCode, response = '' }: NodemailerError): Blame {
  if (command === 'DATA') return 'message';
  if (command !== 'RCPT TO') return 'provider';

  // Servers often refuse the login, the sender or relaying only when they hear the recipient.
  const isAboutUs =
    responseCode === 530 ||
    /\b5\.7\.\d+\b|\b5\.1\.[78]\b|\brelay(ing)? (access )?(denied|not)|unable to relay/i.test(response);
  if (isAboutUs) return 'provider';
  // A full mailbox is still a good address.
  return responseCode === 552 ? 'message' : 'address';
}
