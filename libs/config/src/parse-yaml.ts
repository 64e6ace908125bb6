import { type Checked, invalid, messageOf, valid } from '@tocsin/domain';
import { type ErrorCode, LineCounter, parseDocument, visit } from 'yaml';

/** Private-use characters that stand in for the braces of `${NAME}`, which YAML would take for its own inside `[…]`. */
const [OPEN, CLOSE] = ['\uE000', '\uE001'];

const QUOTE_IT = 'put the value in quotes';

/** The library's own words sometimes quote the line, which may hold a secret, so each fault gets ours. */
const EXPLANATIONS: Partial<Record<ErrorCode, string>> = {
  DUPLICATE_KEY: 'this key is already set above',
  BAD_INDENT: 'it is indented differently from its neighbours, or a bracket above is not closed',
  BAD_DQ_ESCAPE: 'a backslash inside double quotes starts an escape; use single quotes',
  BAD_SCALAR_START: `YAML reserves the value's first character; ${QUOTE_IT}`,
  TAG_RESOLVE_FAILED: `YAML reserves a "!" at the start of a value; ${QUOTE_IT}`,
  BLOCK_AS_IMPLICIT_KEY: `check the indentation here and on the next line; if the value holds ": ", ${QUOTE_IT}`,
  MULTILINE_IMPLICIT_KEY: 'expected "key: value", with a space after the colon',
  MISSING_CHAR: 'a closing quote, a colon, a comma or a dash is missing',
  MULTIPLE_DOCS: 'a second document starts here; the file may hold only one',
};

/** Parses YAML with every scalar left as text, so that `+12025550142` and `007` stay as they were typed. */
export function parseYaml(text: string): Checked<unknown> {
  const lineCounter = new LineCounter();
  const shielded = text.replace(/\$\{([^{}\n]*)\}/g, `$$${OPEN}$1${CLOSE}`);
  const document = parseDocument(shielded, { schema: 'failsafe', customTags: ['null'], merge: true, lineCounter });

  const faults = new Map<number, string>();
  const note = (offset: number, explanation: string): void => {
    const { line } = lineCounter.linePos(offset);
    if (!faults.has(line)) faults.set(line, explanation);
  };

  const errors = [...document.errors, ...document.warnings];
  // One tab upsets the lines around it, so tabs are reported alone.
  const tabs = errors.length > 0 ? [...text.matchAll(/^ *\t[ \t]*[^\s#]/gm)] : [];
  for (const { index } of tabs) note(index, 'it is indented with a tab; YAML needs spaces');
  for (const { index } of text.matchAll(/^ *\u00A0/gm))
    note(index, 'it is indented with no-break spaces; use plain ones');
  for (const { pos, code } of faults.size > 0 ? [] : errors) note(pos[0], EXPLANATIONS[code] ?? 'it is not valid YAML');

  visit(document, {
    Alias(_, alias) {
      if (!alias.resolve(document))
        note(alias.range?.[0] ?? 0, `no anchor has this name; if the "*" is text, ${QUOTE_IT}`);
    },
    Scalar(_, scalar) {
      if (typeof scalar.value !== 'string') return;
      if (scalar.type === 'PLAIN' && /^[“”„‘’]/.test(scalar.value)) {
        note(scalar.range?.[0] ?? 0, 'it has typographic quotes; use straight ones');
      }
      scalar.value = scalar.value.replaceAll(OPEN, '{').replaceAll(CLOSE, '}');
    },
  });

  if (faults.size > 0) {
    return {
      ok: false,
      problems: [...faults].map(([line, fault]) => ({ path: [], message: `line ${line}: ${fault}` })),
    };
  }
  try {
    return valid(document.toJS());
  } catch (error) {
    return invalid(messageOf(error));
  }
}
