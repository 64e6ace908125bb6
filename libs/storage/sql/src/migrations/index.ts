import type { Dialect } from '../statements/sql';
import { ledger } from './001-ledger';
import { addresses } from './002-addresses';
import { onCall } from './003-on-call';
import { heartbeats } from './004-heartbeats';
import { product } from './005-product';
import { trace } from './006-trace';
import { history } from './007-history';
import { batches } from './008-batches';
import { SPELLINGS } from './spelling';

/** A database's version is how many of these it has had. One that has been released never changes. */
export function migrationsFor(dialect: Dialect): string[] {
  return [ledger, addresses, onCall, heartbeats, product, trace, history, batches].map((migration) =>
    migration(SPELLINGS[dialect]),
  );
}
