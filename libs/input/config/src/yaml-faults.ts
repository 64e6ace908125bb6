import { type Document, type ErrorCode, isScalar, visit } from 'yaml';

export interface Fault {
  readonly offset: number;
  readonly explanation: string;
}

const QUOTE_IT = 'put the value in quotes';
const EXPECTED_PAIR = 'expected "key: value", with a space after the colon';

/** Slips that also upset the lines around them, so that the library's own errors would mislead. */
const ROOT_CAUSES: readonly (readonly [RegExp, string])[] = [
  [/^ *\t[ \t]*[^\s#]/gm, 'it is indented with a tab; YAML needs spaces'],
  [/^```/gm, 'it is the fence of a Markdown code block; remove it'],
];

/** The library's own words sometimes quote the line, which may hold a secret, so each error gets ours. */
const EXPLANATIONS: Partial<Record<ErrorCode, string>> = {
  DUPLICATE_KEY: 'this key is already set above',
  BAD_INDENT: 'it is indented differently from its neighbours, or a bracket above is not closed',
  BAD_DQ_ESCAPE: 'a backslash inside double quotes starts an escape; use single quotes',
  BAD_SCALAR_START: `YAML reserves the value's first character; ${QUOTE_IT}`,
  TAG_RESOLVE_FAILED: `YAML reserves a "!" at the start of a value; ${QUOTE_IT}`,
  BLOCK_AS_IMPLICIT_KEY: `check the indentation here and on the next line; if the value holds ": ", ${QUOTE_IT}`,
  MULTILINE_IMPLICIT_KEY: EXPECTED_PAIR,
  MISSING_CHAR: 'a closing quote, a colon, a comma or a dash is missing',
  MULTIPLE_DOCS: 'a second document starts here; the file may hold only one',
};

/** What keeps `document`, parsed from `text`, from meaning what its author meant. */
export function faultsIn(document: Document, text: string): Fault[] {
  const errors = [...document.errors, ...document.warnings];
  if (errors.length === 0) return misreadValues(document);

  const roots = ROOT_CAUSES.flatMap(([pattern, explanation]) =>
    Array.from(text.matchAll(pattern), ({ index }) => ({ offset: index, explanation })),
  );
  if (roots.length > 0) return roots;
  return errors.map(({ pos, code }) => ({ offset: pos[0], explanation: EXPLANATIONS[code] ?? 'it is not valid YAML' }));
}

function misreadValues(document: Document): Fault[] {
  const faults: Fault[] = [];
  visit(document, {
    Alias(_, alias) {
      if (alias.resolve(document)) return;
      faults.push({
        offset: alias.range?.[0] ?? 0,
        explanation: `no anchor has this name; if the "*" is text, ${QUOTE_IT}`,
      });
    },
    Pair(_, { key, value }) {
      // In `{ password:secret }` the whole is a key, and an unknown key would be quoted in the error.
      if (value === null && isScalar(key)) faults.push({ offset: key.range?.[0] ?? 0, explanation: EXPECTED_PAIR });
    },
    Scalar(_, { type, source = '', range }) {
      if (type !== 'PLAIN' || !/^[“”„‘’]/.test(source)) return;
      faults.push({ offset: range?.[0] ?? 0, explanation: 'it has typographic quotes; use straight ones' });
    },
  });
  return faults;
}
