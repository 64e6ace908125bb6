import type { Path } from '@tocsin/domain';

/** What is wrong at a line of a template's file, and the part of a request that it concerns. */
export class TemplateFault extends Error {
  constructor(
    readonly line: number,
    message: string,
    readonly path: Path = ['template'],
  ) {
    super(message);
  }

  in(file: string): string {
    return `${file}:${this.line}: ${this.message}`;
  }
}
