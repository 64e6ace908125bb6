import { type Checked, type Problem, valid } from '@tocsin/domain';

const ASSIGNMENT = /[^\S\n]*(?:export[^\S\n]+)?([A-Za-z_][\w.-]*)[^\S\n]*=([^\S\n]*)/y;
const BLANK_OR_COMMENT = /[^\S\n]*(?:#.*)?(?:\n|$)/y;
const REST_OF_LINE = /([^\n]*)(?:\n|$)/y;
const SINGLE_QUOTED = /'([^']*)'(?:[^\S\n]+#.*|[^\S\n]*)(?:\n|$)/y;
/** JSON may keep its own quotes inside. */
const DOUBLE_QUOTED = /"((?:[^"\\]|\\[^])*|\{\s*"[^]*?\})"(?:[^\S\n]+#.*|[^\S\n]*)(?:\n|$)/y;

/**
 * Reads a `.env` file. The `dotenv` package and Node's own reader both cut `pass#word` at the `#` and pass over a line
 * that they cannot read, each without a word. Here, as in a shell, a comment starts after a space.
 */
export function parseDotenv(text: string): Checked<Record<string, string>> {
  const variables = new Map<string, string>();
  const problems: Problem[] = [];
  let position = 0;

  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    position += match?.[0].length ?? 0;
    return match;
  };
  const skipLine = (message: string): void => {
    problems.push({ path: [], message: `line ${text.slice(0, position).split('\n').length}: ${message}` });
    take(REST_OF_LINE);
  };

  while (position < text.length) {
    if (take(BLANK_OR_COMMENT)) continue;
    const [, name, gap = ''] = take(ASSIGNMENT) ?? [];
    if (name === undefined) {
      skipLine('expected NAME=value; a value of several lines needs quotes around it');
      continue;
    }
    const value = takeValue(take, text.charAt(position), gap);
    if (value === undefined) skipLine(`the quotes around ${name} do not close at the end of a line`);
    else variables.set(name, value);
  }
  return problems.length > 0 ? { ok: false, problems } : valid(Object.fromEntries(variables));
}

function takeValue(take: (pattern: RegExp) => RegExpExecArray | null, first: string, gap: string): string | undefined {
  if (first === "'") return take(SINGLE_QUOTED)?.[1];
  if (first === '"') return take(DOUBLE_QUOTED)?.[1]?.replace(/\\([n"\\])/g, (_, c: string) => (c === 'n' ? '\n' : c));
  return `${gap}${take(REST_OF_LINE)?.[1] ?? ''}`.replace(/\s#.*/, '').trim();
}
