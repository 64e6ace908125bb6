/** Something that the operator must put right. Its message is the whole story, so it is shown without a stack. */
export class OperatorError extends Error {}

/** The ledger cannot be written now, and may be again soon. Nothing of the write was kept. */
export class StorageUnavailableError extends Error {}

export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : String(error);
}

/** The code of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return typeof error === 'object' && error !== null && 'code' in error ? String(error.code) : undefined;
}
