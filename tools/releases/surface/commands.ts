import type { Installation } from '@tocsin/cli-e2e';
import { type Field, type Part, type Shape, functionOf } from './shape';

/** Every command with its arguments and flags, as `--help` lists them. */
export async function commandsOf(tocsin: Installation): Promise<Part> {
  const offers: Record<string, Shape> = {};
  async function visit(words: readonly string[]): Promise<void> {
    const { stdout: help } = await tocsin.run([...words, '--help']);
    offers[['tocsin', ...words].join(' ')] = functionOf([...argumentsIn(help), ...flagsIn(help)]);
    const names = entriesUnder(/^Commands:/, help).map((entry) => /^[\w-]+/.exec(entry)?.[0] ?? '');
    for (const name of names) if (name !== 'help') await visit([...words, name]);
  }
  await visit([]);
  return { offers };
}

function argumentsIn(help: string): Field[] {
  const usage = /^Usage: .*/.exec(help)?.[0].replace('[options]', '') ?? '';
  return [...usage.matchAll(/[<[]/g)].map(([bracket], index) => [`argument ${index + 1}`, {}, bracket === '<']);
}

function flagsIn(help: string): Field[] {
  return entriesUnder(/^(Global )?Options:/, help).flatMap((entry) => {
    const [, names = '', value] = /^(-[\w-]+(?:, -[\w-]+)*)( [<[])?/.exec(entry) ?? [];
    const shape = { type: value ? 'string' : 'boolean', default: /\(default:\s+"(.*)"\)/.exec(entry)?.[1] };
    return names.split(', ').map((name): Field => [name, shape]);
  });
}

/** An entry is indented by two spaces, and the lines that it wraps onto by more. */
function entriesUnder(heading: RegExp, help: string): string[] {
  const sections = help.split('\n\n').filter((section) => heading.test(section));
  return sections.flatMap((section) => section.split(/\n {2}(?=\S)/).slice(1));
}
