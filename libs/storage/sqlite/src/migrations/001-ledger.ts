// Times are milliseconds since the epoch. `seq` is the order of commits, which ids from several processes are not.
export const LEDGER = `
  CREATE TABLE notifications (
    seq        INTEGER PRIMARY KEY,
    id         TEXT NOT NULL UNIQUE,
    sender     TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    content    TEXT NOT NULL,
    -- Apart from the content, and last, so that a send never reads thousands of recipients.
    audience   TEXT NOT NULL
  ) STRICT;

  CREATE INDEX notifications_by_sender ON notifications (sender);

  CREATE TABLE deliveries (
    seq             INTEGER PRIMARY KEY,
    id              TEXT NOT NULL UNIQUE,
    notification_id TEXT NOT NULL REFERENCES notifications (id) ON DELETE CASCADE,
    channel         TEXT,
    address_kind    TEXT,
    address         TEXT,
    address_name    TEXT,
    priority        INTEGER NOT NULL,
    status          TEXT NOT NULL,
    -- While queued, when it may leave. While sending, when its lease runs out.
    due_at          INTEGER,
    reason_code     TEXT,
    reason_message  TEXT,
    -- The latest attempt: its number, its start and its provider.
    attempt         INTEGER NOT NULL DEFAULT 0,
    claimed_at      INTEGER,
    provider        TEXT,
    unknowns        INTEGER NOT NULL DEFAULT 0
  ) STRICT;

  -- These two hold unfinished work alone, so they do not grow with the history. The first is the embedded queue.
  CREATE INDEX deliveries_queued ON deliveries (channel, priority, due_at) WHERE status = 'queued';
  CREATE INDEX deliveries_sending ON deliveries (channel, due_at) WHERE status = 'sending';

  CREATE INDEX deliveries_failed ON deliveries (seq) WHERE status = 'failed';
  CREATE INDEX deliveries_by_notification ON deliveries (notification_id);
  CREATE INDEX deliveries_by_address ON deliveries (address) WHERE address IS NOT NULL;

  CREATE TABLE attempts (
    delivery_id TEXT NOT NULL REFERENCES deliveries (id) ON DELETE CASCADE,
    number      INTEGER NOT NULL,
    at          INTEGER NOT NULL,
    provider    TEXT NOT NULL,
    outcome     TEXT NOT NULL,
    provider_id TEXT,
    message     TEXT,
    truncated   INTEGER NOT NULL,
    PRIMARY KEY (delivery_id, number)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE idempotency_keys (
    sender           TEXT NOT NULL,
    key              TEXT NOT NULL,
    fingerprint      TEXT NOT NULL,
    notification_ids TEXT NOT NULL,
    created_at       INTEGER NOT NULL,
    PRIMARY KEY (sender, key)
  ) STRICT;

  CREATE TABLE provider_health (
    channel       TEXT NOT NULL,
    provider      TEXT NOT NULL,
    health        TEXT NOT NULL,
    last_error    TEXT,
    last_error_at INTEGER,
    PRIMARY KEY (channel, provider)
  ) STRICT, WITHOUT ROWID;
`;
