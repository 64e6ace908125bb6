import type { AttemptResult, DeliveryState, Gates, Moved, Next, QueueEntry } from '@tocsin/domain';
import { type Row, type Work, updateAll } from '../statements/database';
import { type DeliveryRow, movedRow } from './delivery-rows';
import { moveUp } from '../alert/lines';

/** Gathers the new states that a turn gives to deliveries, and writes them together. */
export class Moves {
  readonly moved: Moved[] = [];
  /** The deliveries whose turn in their line has come. */
  readonly released: QueueEntry[] = [];
  private rows: Row[] = [];
  private extended: Row[] = [];
  private freedLines: string[] = [];

  constructor(private readonly gates: Gates) {}

  add(row: DeliveryRow, { state, tries }: Next, after?: AttemptResult): void {
    const { now, channel } = this.gates;
    this.rows.push(movedRow(row.seq, state, tries, now));
    this.note(row, state, after);
    // Time spent held is not time spent trying.
    if (state.status === 'queued' && state.reason?.code === 'quiet_hours') {
      this.extended.push({ seq: row.seq, give_up_at: state.dueAt + channel.retry.forMs, ready_at: state.dueAt });
    }
  }

  /** For a state that is written already. */
  note(row: DeliveryRow, state: DeliveryState, after?: AttemptResult): void {
    this.moved.push({ id: row.id, notification: row.notification_id, priority: row.priority, state, after });
    if (state.status !== 'queued' && row.line !== null) this.freedLines.push(row.line);
  }

  *write(): Work<void> {
    yield* updateAll('deliveries', this.rows.splice(0));
    yield* updateAll('deliveries', this.extended.splice(0));
    this.released.push(...(yield* moveUp(this.freedLines.splice(0), this.gates.now)));
  }
}
