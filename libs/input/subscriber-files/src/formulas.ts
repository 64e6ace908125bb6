// A spreadsheet that expects semicolons also starts a cell after each one, whatever the quotes say.
const RUNS = /(^|;)(?=['"\s]*[=+\-@＝＋－＠])/g;
const DEFUSED = /(^|;)'(?=['"\s]*[=+\-@＝＋－＠])/g;

/** Puts an apostrophe before whatever a spreadsheet would run. */
export function defuse(text: string): string {
  return text.replace(RUNS, "$1'");
}

/** Undoes `defuse`, and `="007"`, with which other programs keep a cell as text. */
export function restore(cell: string): string {
  if (cell.startsWith('="') && cell.endsWith('"')) return cell.slice(2, -1);
  return cell.includes("'") ? cell.replace(DEFUSED, '$1') : cell;
}
