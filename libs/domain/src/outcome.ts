/**
 * Whose fault a rejection is. The address's or the message's fails the delivery. The provider's, such as bad
 * credentials, makes it wait, because an operator can mend that.
 */
export type Blame = 'address' | 'message' | 'provider';

export interface Sent {
  readonly status: 'sent';
  readonly providerId?: string;
  /** Something was cut to fit the provider's limits. */
  readonly truncated?: boolean;
}

export type Failure =
  /** Certainly not taken. */
  | { readonly status: 'retry'; readonly message: string; readonly afterMs?: number }
  /** Will never be taken as it is. */
  | { readonly status: 'rejected'; readonly message: string; readonly blame: Blame }
  /** May have been taken. */
  | { readonly status: 'unknown'; readonly message: string };

/** What came of one call to one provider. */
export type Outcome = Sent | Failure;
