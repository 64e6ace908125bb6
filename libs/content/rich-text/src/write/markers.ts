// What the dialects that descend from Markdown have in common.

const ZERO_WIDTH_SPACE = '\u200B';
const MARKER_MEETS_WORD = /^([*_~`][\p{L}\p{N}]|[\p{L}\p{N}][*_~`])$/u;

/** A marker works only within one line, and only when it touches the text. */
export function marked(marker: string): (inner: string) => string {
  const mark = (line: string): string => {
    const core = line.trim();
    return core ? line.replace(core, () => marker + core + marker) : line;
  };
  return (inner) => inner.split('\n').map(mark).join('\n');
}

/** Inside a word, a marker is taken for text. */
export function wordBreak(left: string, right: string): string {
  return MARKER_MEETS_WORD.test(left.slice(-1) + right.slice(0, 1)) ? ZERO_WIDTH_SPACE : '';
}

/** Nothing is escaped inside a fence, so backticks that could close it are kept apart. */
export function fenced(text: string): string {
  return `\`\`\`\n${text.replace(/`(?=``)/g, `\`${ZERO_WIDTH_SPACE}`)}\n\`\`\``;
}

export function fitsBackticks(text: string): boolean {
  return !/[`\n]/.test(text);
}

export function quoted(inner: string): string {
  return `> ${inner.replaceAll('\n', '\n> ')}`;
}
