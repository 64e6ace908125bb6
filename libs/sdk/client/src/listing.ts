export interface Page<Item> {
  readonly items: readonly Item[];
  /** The cursor of the next page; null on the last. */
  readonly next: string | null;
}

/** `await` gives one page. `for await` gives each item of that page and of all that follow. */
export type Listing<Item> = Promise<Page<Item>> & AsyncIterable<Item>;

export function listing<Item>(pageAt: (next?: string) => Promise<Page<Item>>): Listing<Item> {
  const first = pageAt();
  return Object.assign(first, {
    async *[Symbol.asyncIterator]() {
      for (let page = await first; ; page = await pageAt(page.next)) {
        yield* page.items;
        if (page.next === null) return;
      }
    },
  });
}
