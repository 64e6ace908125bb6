import { type Draft, type Template, type Trace, afterErasure } from '@tocsin/domain';
import { LRUCache } from 'lru-cache';
import { type Work, all, first } from '../statements/database';
import { anyOf, sql } from '../statements/sql';

/** In characters. It holds the largest notification that a request can make. */
const KEPT_SIZE = 24_000_000;
/** The most that a title and a link can be. */
const SMALL_FIELDS_SIZE = 4_000;
const MOST_KEPT = 1_000;

interface ContentRow {
  id: string;
  created_at: number;
  content: string;
  files: string | null;
  secret: string | null;
  template_id: string | null;
  digest_template_id: string | null;
  trace: string | null;
}

export interface Said {
  readonly content: Draft;
  readonly acceptedAt: number;
  readonly trace?: Trace;
}

/** What notifications say. It never changes, so all the deliveries of a fan-out share one copy. */
export class Contents {
  private readonly kept = new LRUCache<string, Said>({ max: MOST_KEPT, maxSize: KEPT_SIZE });
  private readonly templates = new LRUCache<string, Template>({ max: MOST_KEPT, maxSize: KEPT_SIZE });

  /** For one that is being stored, which a lane in this process is about to send. */
  keep(id: string, said: Said): void {
    const { body = '', data, attachments = [], email, template, digestTemplate, sensitive } = said.content;
    if (sensitive || (data ?? email ?? template ?? digestTemplate)) return;
    const size = attachments.reduce((sum, { content }) => sum + content.length, SMALL_FIELDS_SIZE + body.length);
    this.kept.set(id, said, { size });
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

    const rows = yield* all<ContentRow>(sql`
      SELECT id, created_at, content, files, template_id, digest_template_id, trace,
             (SELECT content FROM sensitive_contents WHERE notification_id = notifications.id) AS secret
      FROM notifications WHERE id ${anyOf(missing)}`);
    for (const row of rows) {
      const trace = row.trace === null ? undefined : (JSON.parse(row.trace) as Trace);
      const said = { content: yield* this.draftIn(row), acceptedAt: row.created_at, trace };
      contents.set(row.id, said);
      // A copy here would outlive the erasure.
      if (!said.content.sensitive) this.kept.set(row.id, said, { size: row.content.length + (row.files?.length ?? 0) });
    }
    return contents;
  }

  private *draftIn({ content, files, secret, template_id: own, digest_template_id: digest }: ContentRow): Work<Draft> {
    const draft = JSON.parse(secret ?? content) as Draft;
    if (draft.sensitive && secret === null) return afterErasure(draft);
    return Object.assign(
      draft,
      files && (JSON.parse(files) as Partial<Draft>),
      own && { template: yield* this.template(own) },
      digest && { digestTemplate: yield* this.template(digest) },
    );
  }

  private *template(id: string): Work<Template> {
    const kept = this.templates.get(id);
    if (kept) return kept;
    const row = yield* first<{ template: string }>(sql`SELECT template FROM templates WHERE id = ${id}`);
    if (!row) throw new Error(`The ledger has a notification without its template, ${id}`);
    const template = JSON.parse(row.template) as Template;
    this.templates.set(id, template, { size: row.template.length });
    return template;
  }
}
