import type { Block, Span, Style } from '../document';

const STYLES = ['bold', 'italic', 'strike', 'code', 'href'] as const;

/** Gathers spans. Spaces and line breaks wait for the text after them, so none is left at an edge. */
export class Paragraph {
  private spans: Span[] = [];
  private gap?: Span;

  add(span: Span): void {
    if (span.text === '' && !span.image) return;
    if (this.gap && this.spans.length > 0) this.append(this.gap);
    this.gap = undefined;
    this.append(span);
  }

  addSpace(style: Style): void {
    this.gap ??= { ...style, text: ' ' };
  }

  addBreak(style: Style): void {
    this.gap = { ...style, text: this.gap?.text.startsWith('\n') ? '\n\n' : '\n' };
  }

  /** Gives what it has gathered, and starts again. */
  end(): Block[] {
    const { spans } = this;
    this.spans = [];
    return spans.length > 0 ? [{ type: 'paragraph', spans }] : [];
  }

  private append(span: Span): void {
    const last = this.spans.at(-1);
    const continues = last && !last.image && !span.image && STYLES.every((style) => last[style] === span[style]);
    if (continues) this.spans[this.spans.length - 1] = { ...last, text: last.text + span.text };
    else this.spans.push(span);
  }
}
