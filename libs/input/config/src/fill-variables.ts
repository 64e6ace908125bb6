import { type Path, type Problem, under } from '@tocsin/domain';
import { type Environment, variable } from './environment';

const REFERENCE = /\$(\$?)\{([^{}]*\}?)/g;
const NAME_AND_DEFAULT = /^([A-Za-z_]\w*)(?::-(.*))?\}$/s;
const DEEPEST_SETTING = 16;

/**
 * Fills in `${NAME}` and `${NAME:-default}`. It works on the parsed document, in one pass, so no character of a secret
 * can change the structure or name another variable. A value that ends up empty counts as not set.
 */
export function fillVariables(document: unknown, env: Environment): { filled: unknown; problems: Problem[] } {
  const problems: Problem[] = [];

  function lookUp(reference: string, path: Path): string {
    const [, name, fallback] = NAME_AND_DEFAULT.exec(reference) ?? [];
    if (name === undefined) {
      problems.push({
        path,
        message: 'a variable is written ${NAME} or ${NAME:-default}; for a plain "${", write "$${"',
      });
      return '';
    }
    const found = variable(env, name);
    const value = found.value || (fallback ?? found.value);
    if (!found.ok) problems.push(...under(path, found.problems));
    else if (value === undefined) problems.push({ path, message: `the environment variable ${name} is not set` });
    return value ?? '';
  }

  function fill(node: unknown, path: Path): unknown {
    if (path.length > DEEPEST_SETTING) return undefined; // An anchor can hold itself.
    if (typeof node === 'string') {
      const text = node.replace(REFERENCE, (whole, escaped: string, reference: string) =>
        escaped ? whole.slice(1) : lookUp(reference, path),
      );
      return text === '' ? undefined : text;
    }
    if (Array.isArray(node)) return node.map((entry, index) => fill(entry, [...path, index]));
    if (typeof node !== 'object' || node === null) return undefined;
    return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, fill(value, [...path, key])]));
  }

  return { filled: fill(document, []), problems };
}
