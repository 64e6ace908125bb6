export interface PageRequest {
  readonly limit: number;
  readonly cursor?: number;
  /** Narrows the page to what this sender sent. */
  readonly sender?: string;
}

/** Newest first, unless it goes by name. */
export interface Page<T, Cursor = number> {
  readonly items: readonly T[];
  readonly next?: Cursor;
}
