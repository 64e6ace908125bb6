import { OperatorError, type Problem, formatProblem } from '@tocsin/domain';

/** Everything that is wrong with one file. */
export class ConfigError extends OperatorError {
  constructor(
    readonly file: string,
    readonly problems: readonly Problem[],
  ) {
    const lines = problems.map(formatProblem);
    super(
      lines.length === 1
        ? `${file}: ${lines.join()}`
        : [`${file} has ${lines.length} problems:`, ...lines].join('\n  '),
    );
  }
}
