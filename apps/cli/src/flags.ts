export interface Flags {
  readonly config?: string;
  readonly json?: boolean;
}

export type ExitCode = 0 | 1;
