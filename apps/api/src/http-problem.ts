import { STATUS_CODES } from 'node:http';
import { type Checked, type Path, type Problem, formatPath, formatProblem, under } from '@tocsin/domain';
import { LIMITS } from '@tocsin/requests';

/** A request that is refused. Its message is the `detail` of the reply. */
export class HttpProblem extends Error {
  constructor(
    readonly status: number,
    detail: string,
    readonly problems: readonly Problem[] = [],
  ) {
    super(detail);
  }

  /** RFC 9457. */
  get body(): object {
    const { status, message: detail, problems } = this;
    const errors = problems.map(({ path, message }) => ({ field: formatPath(path), message }));
    return { type: 'about:blank', title: STATUS_CODES[status], status, detail, ...(errors.length > 0 && { errors }) };
  }
}

function unprocessable(problems: readonly Problem[]): HttpProblem {
  const shown = problems
    .slice(0, LIMITS.problemsShown)
    .map((problem) => (problem.path.length > 0 ? problem : { ...problem, message: `The request ${problem.message}` }));
  const more = problems.length > shown.length ? ['There are more problems'] : [];
  return new HttpProblem(422, [...shown.map(formatProblem), ...more].join('\n'), shown);
}

/** `path` is where in the request the checked value stands. */
export function orRefuse<T>(checked: Checked<T>, path: Path = []): T {
  if (!checked.ok) throw unprocessable(under(path, checked.problems));
  return checked.value;
}
