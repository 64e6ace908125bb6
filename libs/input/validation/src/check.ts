import { type Checked, type Problem, valid } from '@tocsin/domain';
import { z } from 'zod';
import { suggest } from './nearest';

const MOST_UNKNOWN_KEYS = 50;
const LONGEST_KEY_SHOWN = 64;

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};

/**
 * Parses `input`, or says in plain words what is wrong and where. No message repeats a value, which may be a secret.
 * `siblings` are top-level keys that another schema reads; they are offered as suggestions too.
 */
export function check<T>(schema: z.ZodType<T>, input: unknown, siblings: readonly string[] = []): Checked<T> {
  // An error map slows every parse down, so it is used only once zod's own words are known to be needed.
  const first = schema.safeParse(input);
  if (first.success) return valid(first.data);

  // A finished issue no longer says which schema raised it, so the known keys are noted as it is raised.
  const knownBeside = new Map<readonly string[], string[]>();
  const error: z.core.$ZodErrorMap = (issue) => {
    if (issue.code === 'unrecognized_keys' && issue.inst instanceof z.ZodObject) {
      knownBeside.set(issue.keys, Object.keys(issue.inst.shape));
    }
    return wordsFor(issue);
  };
  const isWorded = first.error.issues.every(({ code }) => code === 'custom');
  const { issues } = (isWorded ? undefined : schema.safeParse(input, { error }).error) ?? first.error;

  const problems = issues.flatMap((issue): Problem[] => {
    const path = issue.path.map((step) => (typeof step === 'number' ? step : String(step)));
    if (issue.code === 'invalid_key') return issue.issues.map(({ message }) => ({ path, message }));
    if (issue.code !== 'unrecognized_keys') return [{ path, message: issue.message }];

    const known = [...(knownBeside.get(issue.keys) ?? []), ...(path.length === 0 ? siblings : [])];
    return issue.keys.slice(0, MOST_UNKNOWN_KEYS).map((key) => ({
      path: [...path, key.slice(0, LONGEST_KEY_SHOWN)],
      message: `unknown key; ${suggest(key, known)}`,
    }));
  });
  return { ok: false, problems };
}

/** Lets a parser that returns problems be a step of a schema: `z.string().transform(via(parsePhone))`. */
export function via<In, Out>(parse: (input: In) => Checked<Out>): (input: In, context: z.RefinementCtx) => Out {
  return (input, context) => {
    const parsed = parse(input);
    if (parsed.ok) return parsed.value;
    for (const { path, message } of parsed.problems) context.addIssue({ code: 'custom', path: [...path], message });
    return z.NEVER;
  };
}

function wordsFor(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return issue.input === undefined ? 'is required' : `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
    case 'invalid_value':
      return `must be ${issue.values.length > 1 ? 'one of ' : ''}${issue.values.join(', ')}`;
    case 'too_small':
      return issue.origin === 'number' ? `must be at least ${issue.minimum}` : 'must not be empty';
    case 'too_big':
      return `must be at most ${issue.maximum}${issue.origin === 'string' ? ' characters' : ''}`;
    default:
      return undefined;
  }
}
