import { type Checked, invalid, messageOf, valid } from '@tocsin/domain';
import { LineCounter, parseDocument, visit } from 'yaml';
import { faultsIn } from './yaml-faults';

/** Private-use characters that stand in for the braces of `${NAME}`, which YAML would take for its own inside `[…]`. */
const [OPEN, CLOSE] = ['\uE000', '\uE001'];

/** A line up to its value: the indentation, a dash and a key. Copied from a web page, it has no-break spaces. */
const BEFORE_THE_VALUE = /^[ \u00A0-]*(?:[\w.-]+:[ \u00A0]*)?/gm;

/** Parses YAML with every scalar left as text, so that `+12025550142` and `007` stay as they were typed. */
export function parseYaml(typed: string): Checked<unknown> {
  const text = typed
    .replace(BEFORE_THE_VALUE, (start) => start.replaceAll('\u00A0', ' '))
    .replace(/\$\{([^{}\n]*)\}/g, `$$${OPEN}$1${CLOSE}`);
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { schema: 'failsafe', customTags: ['null'], merge: true, lineCounter });

  const problems = faultsIn(document, text)
    .map(({ offset, explanation }) => ({ line: lineCounter.linePos(offset).line, explanation }))
    .filter(({ line }, index, all) => line !== all[index - 1]?.line)
    .map(({ line, explanation }) => ({ path: [], message: `line ${line}: ${explanation}` }));
  if (problems.length > 0) return { ok: false, problems };

  visit(document, {
    Scalar(_, scalar) {
      if (typeof scalar.value === 'string') scalar.value = scalar.value.replaceAll(OPEN, '{').replaceAll(CLOSE, '}');
    },
  });
  try {
    return valid(document.toJS());
  } catch (error) {
    return invalid(messageOf(error));
  }
}
