import type { Content, Message } from '@tocsin/domain';
import { safeAddress } from '../links';

export const ACKNOWLEDGE = 'Acknowledge';
export const UNSUBSCRIBE = 'Unsubscribe';

/** What is said, with the links that Tocsin adds for one reader. */
export type LinkedContent = Content & Pick<Message, 'ackUrl' | 'unsubscribeUrl'>;

export interface Action {
  readonly label: string;
  readonly href: string;
}

/** A message's buttons, or the links that stand in for them. */
export function actionsOf({ url, ackUrl }: Pick<Message, 'url' | 'ackUrl'>): Action[] {
  return [...action(ACKNOWLEDGE, ackUrl), ...action('Open', url)];
}

function action(label: string, address?: string): Action[] {
  const href = safeAddress(address);
  return href ? [{ label, href }] : [];
}
