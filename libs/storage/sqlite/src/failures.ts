import { codeOf } from '@tocsin/domain';

/** Another process is writing. */
export function isLocked(error: unknown): boolean {
  return /^SQLITE_(BUSY|LOCKED)/.test(codeOf(error) ?? '');
}

/** The storage is at fault, not the statement. */
export function isUnavailable(error: unknown): boolean {
  return isLocked(error) || /^SQLITE_(FULL|IOERR|READONLY|CANTOPEN|NOMEM)/.test(codeOf(error) ?? '');
}
