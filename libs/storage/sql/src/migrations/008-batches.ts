import type { Spelling } from './spelling';

// Both hold what a large request has set aside, and are empty at most times. A batch is the id of its first notification.
export const batches = ({ SERIAL, INTEGER, TEXT, HEAP, THEN_SEQ }: Spelling): string => `
  CREATE TABLE batch_parts (
    seq        ${SERIAL},
    batch      ${TEXT} NOT NULL,
    sender     ${TEXT} NOT NULL,
    created_at ${INTEGER} NOT NULL,
    -- What it adds to its sender's backlog.
    metered    ${INTEGER} NOT NULL,
    part       ${TEXT} NOT NULL
  ) ${HEAP};

  CREATE INDEX batch_parts_by_batch ON batch_parts (batch${THEN_SEQ});

  CREATE TABLE route_lists (
    seq             ${SERIAL},
    id              ${TEXT} NOT NULL UNIQUE,
    batch           ${TEXT} NOT NULL,
    notification_id ${TEXT} NOT NULL,
    created_at      ${INTEGER} NOT NULL,
    routes          ${TEXT} NOT NULL
  ) ${HEAP};

  CREATE INDEX route_lists_by_batch ON route_lists (batch);
`;
