let latest = { ms: 0, prefix: '' };

/**
 * A UUID of version 7: the time, then random digits, so that an index of ids grows at its end. The `uuid` package asks
 * the system for randomness on every call, which costs more than storing the row; `randomUUID` draws it in bulk.
 */
export function newId(): string {
  const ms = Date.now();
  if (ms !== latest.ms) {
    const hex = ms.toString(16).padStart(12, '0');
    latest = { ms, prefix: `${hex.slice(0, 8)}-${hex.slice(8)}-7` };
  }
  return latest.prefix + crypto.randomUUID().slice(latest.prefix.length);
}
