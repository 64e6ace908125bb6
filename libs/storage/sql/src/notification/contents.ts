import type { Draft } from '@tocsin/domain';
import { LRUCache } from 'lru-cache';
import { type Work, all } from '../statements/database';
import { anyOf, sql } from '../statements/sql';

/** In characters. It holds the largest notification that a request can make. */
const KEPT_SIZE = 24_000_000;
/** The most that a title and a link can be. */
const SMALL_FIELDS_SIZE = 4_000;
const MOST_KEPT = 1_000;

export interface Said {
  readonly content: Draft;
  readonly acceptedAt: number;
}

/** What notifications say. It never changes, so all the deliveries of a fan-out share one copy. */
export class Contents {
  private readonly kept = new LRUCache<string, Said>({ max: MOST_KEPT, maxSize: KEPT_SIZE });

  /** For one that has just been stored, which a lane in this process is about to send. */
  keep(id: string, said: Said): void {
    const { body = '', data, attachments, template } = said.content;
    if (!data && !attachments && !template) this.kept.set(id, said, { size: SMALL_FIELDS_SIZE + body.length });
  }

  *of(notificationIds: readonly string[]): Work<Map<string, Said>> {
    const contents = new Map<string, Said>();
    const missing: string[] = [];
    for (const id of new Set(notificationIds)) {
      const said = this.kept.get(id);
      if (said) contents.set(id, said);
      else missing.push(id);
    }
    if (missing.length === 0) return contents;

    const rows = yield* all<{ id: string; created_at: number; content: string; files: string | null }>(
      sql`SELECT id, created_at, content, files FROM notifications WHERE id ${anyOf(missing)}`,
    );
    for (const { id, created_at: acceptedAt, content: json, files } of rows) {
      const text = JSON.parse(json) as Draft;
      const content = files ? { ...text, ...(JSON.parse(files) as Pick<Draft, 'attachments' | 'template'>) } : text;
      const said = { content, acceptedAt };
      contents.set(id, said);
      this.kept.set(id, said, { size: json.length + (files?.length ?? 0) });
    }
    return contents;
  }
}
