export type Path = readonly (string | number)[];

/** Something wrong with a request or the configuration, and where. */
export interface Problem {
  readonly path: Path;
  readonly message: string;
}

export type Checked<T> =
  | { readonly ok: true; readonly value: T; readonly problems?: never }
  | { readonly ok: false; readonly value?: never; readonly problems: readonly Problem[] };

export function valid<T>(value: T): Checked<T> {
  return { ok: true, value };
}

export function invalid(message: string, path: Path = []): Checked<never> {
  return { ok: false, problems: [{ path, message }] };
}

export function under(prefix: Path, problems: readonly Problem[] = []): Problem[] {
  return problems.map(({ path, message }) => ({ path: [...prefix, ...path], message }));
}

/** `to[0].email` */
export function formatPath(path: Path): string {
  return path.map((step, depth) => (typeof step === 'number' ? `[${step}]` : depth > 0 ? `.${step}` : step)).join('');
}

export function formatProblem({ path, message }: Problem): string {
  return path.length > 0 ? `${formatPath(path)}: ${message}` : message;
}
