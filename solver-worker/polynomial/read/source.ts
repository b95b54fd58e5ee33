import { InputError } from '../../../data/input-error.ts';

/** A fault at a known place in the problem's text. Lines and columns count from 1. */
export class SyntaxFault extends InputError {
  readonly line: number;
  readonly column: number;

  constructor(text: string, offset: number, cause: string) {
    const before = text.slice(0, offset);
    const line = before.split('\n').length;
    const column = offset - before.lastIndexOf('\n');
    super(`Line ${line}, column ${column}: ${cause}`);
    this.line = line;
    this.column = column;
  }
}

/** The whole character at an offset, quoted, even if it takes two code units. */
export function quoteCharacter(text: string, offset: number): string {
  return quote(String.fromCodePoint(text.codePointAt(offset)!));
}

/** A piece of the user's text, short enough for a message. */
export function quote(text: string): string {
  const LONGEST = 40;
  return JSON.stringify(text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text);
}
