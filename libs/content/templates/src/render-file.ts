import { type Checked, type Rendered, type Subscriber, invalid, valid } from '@tocsin/domain';
import { LIMITS, figure } from '@tocsin/requests';
import { type CompiledPart, compile } from './compile';
import { type Data, type Piece, evaluate } from './evaluate';
import { TemplateFault } from './template-fault';
import { toMarkdown } from './to-markdown';

export function renderFile(file: string, text: string, data: Data, subscriber?: Subscriber): Checked<Rendered> {
  try {
    const rendered: Partial<Record<keyof Rendered, string>> = {};
    for (const part of compile(text)) {
      const result = finish(part, evaluate(part, data, subscriber)).toWellFormed();
      if (result.trim()) rendered[part.field] = result;
    }
    return valid(rendered);
  } catch (error) {
    if (error instanceof TemplateFault) return invalid(error.in(file), error.path);
    throw error;
  }
}

function finish({ field, line }: CompiledPart, pieces: readonly Piece[]): string {
  if (field === 'short') return pieces.join('').trim();

  if (field === 'title') {
    const title = pieces
      .join('')
      .replace(/[\r\n]+/g, ' ')
      .trim();
    if (Array.from(title).length <= LIMITS.titleCharacters) return title;
    throw new TemplateFault(line, `the title grows past ${figure(LIMITS.titleCharacters)} characters`);
  }

  const body = toMarkdown(pieces);
  if (!body.ok) throw new TemplateFault(line, `the body ${body.problems[0]?.message ?? 'cannot be read'}`);
  if (Buffer.byteLength(body.value) <= LIMITS.bodyBytes) return body.value.replace(/^\s*\n/, '').trimEnd();
  throw new TemplateFault(line, `the body grows past ${LIMITS.bodyBytes / 1024} KB`);
}
