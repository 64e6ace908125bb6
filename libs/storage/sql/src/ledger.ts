import { randomBytes } from 'node:crypto';
import { ENDINGS, type ILedger, StorageUnavailableError, type Submission } from '@tocsin/domain';
import { acknowledge } from './alert/acknowledge';
import { alertStore } from './alert/alert-store';
import { heartbeatStore } from './alert/heartbeats';
import { silenceStore } from './alert/silence-store';
import { deliveryStore } from './delivery/delivery-store';
import { receiptStore } from './delivery/receipts';
import { replay } from './delivery/replay';
import { latestWritten, rewind } from './delivery/rewind';
import { channelsInUse, expire, giveUp } from './delivery/run-out';
import { channelTraffic } from './history/channel-traffic';
import { forget } from './history/forget';
import { history } from './history/history';
import { Tallies } from './history/tallies';
import { addSubmissions, keyOf, usesOf } from './notification/add-submissions';
import { batchStore, finishBatches } from './notification/batches';
import { cancelNotification } from './notification/cancel';
import { Contents } from './notification/contents';
import { expand } from './notification/expansions';
import { rehearse } from './notification/rehearse';
import { sensitiveSweep } from './notification/sensitive-contents';
import { overrideStore } from './on-call/overrides';
import { inboxStore } from './people/inbox';
import { subscriberStore } from './people/subscriber-store';
import { suppressions } from './people/suppressions';
import { batched } from './statements/batched';
import { type Database, type Work, first, insertAll, together } from './statements/database';
import { type Outside, withEffects } from './statements/effects';
import { sql } from './statements/sql';

const UNREADY_FOR_MS = 1_000;
const MOST_HEAVY_AT_ONCE = 2;

export function sqlLedger(database: Database): ILedger {
  const outside: Outside = { listeners: [] };
  const db = withEffects(database, outside);
  // Only a real write shows a full disk or a read-only replica.
  const probe = batched(db, function* (calls: readonly undefined[], now) {
    const row = { name: 'probed_at', value: String(now) };
    yield* insertAll('installation', [row], 'ON CONFLICT (name) DO UPDATE SET value = excluded.value');
    return calls;
  });
  const addLight = batched(db, addSubmissions);
  const addHeavy = batched(db, addSubmissions, MOST_HEAVY_AT_ONCE);
  // The probe is so small that it may fit where a notification has just failed to.
  let refusal: { error: StorageUnavailableError; until: number } | undefined;
  const noteRefusal = (error: unknown): never => {
    if (error instanceof StorageUnavailableError) refusal = { error, until: Date.now() + UNREADY_FOR_MS };
    throw error;
  };
  const contents = new Contents();
  const tallies = new Tallies(db);
  let wakeExpansion: (() => void) | undefined;
  let secret: string | undefined;
  function wakeFor({ notifications }: Submission): void {
    if (notifications.some(({ expansions }) => expansions?.length)) wakeExpansion?.();
  }
  const batches = batchStore(db, wakeFor);

  return {
    notifications: {
      ...batches,
      async add(submission) {
        for (const { id, content, trace } of submission.notifications) {
          contents.keep(id, { content, acceptedAt: submission.at, trace });
        }
        const added = await (submission.isHeavy ? addHeavy : addLight)(submission).catch(noteRefusal);
        wakeFor(submission);
        return added;
      },
      rehearse: (sender, notification, limit) => db.write((now) => rehearse(sender, notification, limit, now)),
      earlier: async (sender, key) => (await db.read(() => usesOf([keyOf(sender, key)]))).get(keyOf(sender, key)),
      cancel: (id) => cancelNotification(db, id, ENDINGS.cancel),
      acknowledge: (id, by) => acknowledge(db, id, by),
    },
    deliveries: deliveryStore(db, contents, tallies),
    subscribers: subscriberStore(db, async () => {
      for await (const entries of finishBatches(db, batches, 0)) outside.offer?.(entries);
    }),
    inbox: inboxStore(db),
    suppressions: suppressions(db),
    receipts: receiptStore(db),
    alerts: alertStore(db),
    silences: silenceStore(db, (entries) => outside.offer?.(entries)),
    overrides: overrideStore(db),
    heartbeats: heartbeatStore(db),
    traffic: channelTraffic(db),
    history: history(db),
    upkeep: {
      expand: (schedules = []) => expand(db, schedules),
      onExpansion(wake) {
        wakeExpansion = wake;
      },
      finishBatches: () => finishBatches(db, batches),
      replay: (filter, retryForMs) => replay(db, filter, retryForMs),
      expire: () => expire(db),
      giveUp: (channel, reason) => giveUp(db, channel, reason),
      forget: (retentionMs) => forget(db, retentionMs),
      eraseSensitive: sensitiveSweep(db),
      now: () => db.read(clock),
      latestWritten: () => db.read(latestWritten),
      rewind: () => rewind(db),
      channelsInUse: () => db.read(channelsInUse),
    },
    onDue(offer) {
      outside.offer = offer;
    },
    reportTo(channels) {
      outside.listeners = channels.filter(({ events }) => events);
    },
    secret: async () => (secret ??= await db.write(ensureSecret)),
    checkWritable: () => (refusal && Date.now() < refusal.until ? Promise.reject(refusal.error) : probe(undefined)),
    async close() {
      await tallies.write();
      await db.close();
    },
  };
}

function* clock(now: number): Work<number> {
  yield* together();
  return now;
}

function* ensureSecret(): Work<string> {
  yield* insertAll(
    'installation',
    [{ name: 'secret', value: randomBytes(32).toString('base64url') }],
    'ON CONFLICT DO NOTHING',
  );
  const row = yield* first<{ value: string }>(sql`SELECT value FROM installation WHERE name = 'secret'`);
  if (!row) throw new Error('The ledger did not keep its secret');
  return row.value;
}
