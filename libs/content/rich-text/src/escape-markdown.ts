const PUNCTUATION = /[!-/:-@[-`{-~]/g;
/** Markdown trims, indents and breaks at white space. Only a plain space inside the text is safe as it is. */
const MEANINGFUL_SPACE = /^ | $|[^\S \v]/g;

/** Markdown that reads as exactly this text, anywhere but in code. It has no way to write a NUL or a vertical tab. */
export function escapeMarkdown(text: string): string {
  return text.replace(PUNCTUATION, '\\$&').replace(MEANINGFUL_SPACE, (space) => `&#${space.charCodeAt(0)};`);
}
