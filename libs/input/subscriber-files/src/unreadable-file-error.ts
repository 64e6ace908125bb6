import { OperatorError } from '@tocsin/domain';

/** A fault of the whole file, rather than of a row. The message says what to do. */
export class UnreadableFileError extends OperatorError {}
