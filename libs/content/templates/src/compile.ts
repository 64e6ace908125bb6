import type { Template } from 'liquidjs';
import { LRUCache } from 'lru-cache';
import { engine, explain } from './engine';
import { type Part, partsOf } from './front-matter';
import { TemplateFault } from './template-fault';

/** `continue` is the word in `offset: continue`, which Liquid's analysis takes for a variable. */
const GLOBALS = ['data', 'subscriber', 'continue'];

export interface CompiledPart extends Part {
  readonly nodes: Template[];
}

const compiled = new LRUCache<string, CompiledPart[]>({
  max: 500,
  maxSize: 4 * 1024 * 1024,
  sizeCalculation: (_, text) => text.length + 1,
  memoMethod: (text) => compileParts(partsOf(text)),
});

/** Parses the text of a file, or throws a `TemplateFault`. */
export function compile(text: string): CompiledPart[] {
  return compiled.memo(text);
}

function compileParts(parts: readonly Part[]): CompiledPart[] {
  if (parts.every(({ field, source }) => field === 'short' || source.trim() === '')) {
    throw new TemplateFault(1, 'has neither a title nor a body');
  }
  return parts.map((part) => {
    const nodes = parse(part);
    const { globals, locals } = engine().liquid.analyzeSync(nodes);
    for (const [name, [use]] of Object.entries(globals)) {
      if (GLOBALS.includes(name) || Object.hasOwn(locals, name)) continue;
      const line = part.line + (use?.location.row ?? 1) - 1;
      throw new TemplateFault(line, `"${name}" is not defined; did you mean data.${name} or subscriber.${name}?`);
    }
    return { ...part, nodes };
  });
}

function parse(part: Part): Template[] {
  try {
    return engine().liquid.parse(part.source);
  } catch (error) {
    const { line, message } = explain(error);
    throw new TemplateFault(part.line + line - 1, message);
  }
}
