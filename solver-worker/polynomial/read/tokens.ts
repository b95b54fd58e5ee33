import { quote, quoteCharacter, SyntaxFault } from './source.ts';

export interface Token {
  kind: 'number' | 'name' | 'symbol' | 'end';
  /** Symbols are in their plain spelling: "≤" and "=L=" are both "<=". */
  text: string;
  offset: number;
  startsLine: boolean;
}

const TOKEN =
  /(?<space>[\s\u200b-\u200d\u2060]+)|(?<number>(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:e[+\-−]?\d+)?)|(?<name>[\p{L}_][\p{L}\p{M}\d_₀-₉]*(?:\[\d+\])?)|(?<raised>[⁰¹²³⁴-⁹]+)|(?<symbol>=[a-z]=|\*\*|\.\.|[<>=]=|=[<>]|[-+*/^()[\]{},;:.<>=%≤≥⩽⩾≦≧−–·⋅×∗∈∞])/iuy;

// prettier-ignore
const SPELLINGS: Record<string, string> = {
  '≤': '<=', '⩽': '<=', '≦': '<=', '=<': '<=', '=l=': '<=', '≥': '>=', '⩾': '>=', '≧': '>=', '=>': '>=', '=g=': '>=',
  '==': '=', '=e=': '=', '**': '^', '−': '-', '–': '-', '·': '*', '⋅': '*', '×': '*', '∗': '*', '∈': 'in', '∞': 'inf',
};

/** A cursor over the tokens of an expression language. It words its own syntax errors. */
export class Tokens {
  private readonly tokens: Token[] = [];
  private readonly fault: (offset: number, cause: string) => SyntaxFault;
  private position = 0;

  /** `fault` places an error, for code that lies inside a larger file. */
  constructor(code: string, fault?: (offset: number, cause: string) => SyntaxFault) {
    this.fault = fault ?? ((offset, cause) => new SyntaxFault(code, offset, cause));
    let startsLine = true;
    for (let offset = 0; offset < code.length; offset = TOKEN.lastIndex) {
      TOKEN.lastIndex = offset;
      const groups = TOKEN.exec(code)?.groups;
      if (!groups) throw this.fault(offset, `the character ${quoteCharacter(code, offset)} has no meaning here.`);
      const push = (kind: Token['kind'], text: string): void => {
        this.tokens.push({ kind, text, offset, startsLine });
        startsLine = false;
      };
      if (groups.space) startsLine ||= groups.space.includes('\n');
      else if (groups.number) push('number', groups.number.replace('−', '-'));
      else if (groups.name) push('name', groups.name.normalize('NFKC'));
      else if (groups.symbol) push('symbol', SPELLINGS[groups.symbol.toLowerCase()] ?? groups.symbol);
      else {
        push('symbol', '^');
        push('number', groups.raised.normalize('NFKC'));
      }
    }
    this.tokens.push({ kind: 'end', text: '', offset: code.trimEnd().length, startsLine: true });
  }

  /** The next token, one further on, or with −1 the last one taken. */
  peek(ahead: number = 0): Token {
    return this.tokens[Math.max(0, Math.min(this.position + ahead, this.tokens.length - 1))];
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.position++;
    return token;
  }

  get ended(): boolean {
    return this.peek().kind === 'end';
  }

  /** Whether the next token is one of these symbols or (in any case) words. */
  sees(...texts: readonly string[]): boolean {
    return texts.includes(this.peek().text.toLowerCase());
  }

  accept(...texts: readonly string[]): Token | null {
    return this.sees(...texts) ? this.next() : null;
  }

  expect(text: string): Token {
    return this.accept(text) ?? this.expected(quote(text));
  }

  name(what: string): Token {
    return this.peek().kind === 'name' ? this.next() : this.expected(what);
  }

  expected(what: string): never {
    return this.fail(`expected ${what}, but ${this.ended ? 'the text ends' : `found ${quote(this.peek().text)}`}.`);
  }

  fail(cause: string, token: Token = this.peek()): never {
    throw this.fault(token.offset, cause);
  }
}
