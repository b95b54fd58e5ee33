import { affine, constant, degree, type Polynomial } from '../algebra/polynomial.ts';
import type { PolynomialProblem } from '../problem.ts';
import { Draft, readInfinity, readLimit, readRelation, RELATIONS } from './draft.ts';
import { ExpressionReader } from './expression.ts';
import { quote, SyntaxFault } from './source.ts';
import { type Token, Tokens } from './tokens.ts';

const MINIMIZE = ['minimize', 'minimise', 'min'];
const MAXIMIZE = ['maximize', 'maximise', 'max'];
const HEADINGS = [['subject', 'to'], ['such', 'that'], ['s', '.', 't', '.'], ['s', '.', 't'], ['st'], ['bounds'], ['end']]; // prettier-ignore
const RESERVED = new Set([...MINIMIZE, ...MAXIMIZE, 'subject', 'such', 'st', 'bounds', 'end', 'in', 'inf', 'infinity', 'nan']); // prettier-ignore

/** Reads `minimize … subject to …`, with a constraint or a bound on each line. docs/polynomial.md gives the grammar. */
export function readText(text: string): PolynomialProblem {
  const code = text.replace(/(?:#|\/\/).*/g, (comment) => ' '.repeat(comment.length));
  return new TextReader(code).read();
}

class TextReader {
  private readonly draft = new Draft();
  private readonly tokens: Tokens;
  private readonly expressions: ExpressionReader;
  /** Once a constraint has its relation, the end of the line ends it. */
  private lineEndsStatement = false;

  constructor(code: string) {
    refuseNumberCommas(code);
    this.tokens = new Tokens(code);
    this.expressions = new ExpressionReader({
      variable: (name) => this.variable(name),
      endsBefore: (token) => (this.lineEndsStatement && token.startsLine) || this.headingLength() > 0,
    });
  }

  read(): PolynomialProblem {
    const { tokens } = this;
    const keyword = tokens.accept(...MINIMIZE, ...MAXIMIZE) ?? tokens.expected('"minimize" or "maximize"');
    tokens.accept(':');
    this.skipLabel();
    const objective = this.expressions.read(tokens);
    if (!tokens.ended && !tokens.sees(';') && this.headingLength() === 0)
      tokens.expected('an operator or "subject to"');
    for (let first = true; this.skipSeparators(); first = false) {
      if (!first) this.refuseUnclearContinuation();
      this.statement();
      if (!tokens.peek().startsLine && !tokens.sees(';', ',') && this.headingLength() === 0) {
        tokens.expected('an operator or the end of the line');
      }
    }
    return this.draft.finish(MINIMIZE.includes(keyword.text.toLowerCase()) ? 'minimize' : 'maximize', objective);
  }

  private variable(name: Token): number {
    if (RESERVED.has(name.text.toLowerCase())) {
      this.tokens.fail(`expected a number or a variable, but found the keyword ${quote(name.text)}.`, name);
    }
    return this.draft.declare(name.text, (cause) => this.tokens.fail(cause, name));
  }

  private headingLength(): number {
    const matches = (word: string, ahead: number): boolean => this.tokens.peek(ahead).text.toLowerCase() === word;
    return HEADINGS.find((words) => words.every(matches))?.length ?? 0;
  }

  /** Passes headings and punctuation, and tells whether a statement follows. */
  private skipSeparators(): boolean {
    while (this.tokens.accept(';', ',') || this.headingLength() > 0) {
      for (let left = this.headingLength(); left > 0; left--) this.tokens.next();
      this.tokens.accept(':');
    }
    return !this.tokens.ended;
  }

  private skipLabel(): void {
    if (this.tokens.peek().kind !== 'name' || this.tokens.peek(1).text !== ':') return;
    this.tokens.next();
    this.tokens.next();
  }

  /** A line such as "− y" could end the constraint above it, or begin the one below. */
  private refuseUnclearContinuation(): void {
    const { tokens } = this;
    if (!tokens.sees('+', '-', '*') || tokens.peek(-1).text === ';') return;
    let length = 1;
    for (; !tokens.peek(length).startsLine; length++) if (RELATIONS.includes(tokens.peek(length).text)) return;
    if (['+', '-', '*', '('].includes(tokens.peek(length - 1).text)) return;
    tokens.fail('it is unclear which constraint this line is part of. To continue a line, end it with the operator.');
  }

  /** `a <= b`, a chain such as `0 <= x, y <= 1`, or `x, y in [0, 1]`. */
  private statement(): void {
    const { tokens } = this;
    this.skipLabel();
    this.lineEndsStatement = false;
    let left = this.side(true);
    if (tokens.sees('in')) return this.membership(left);
    this.lineEndsStatement = true;
    let direction = '';
    do {
      const at = tokens.peek();
      const relation = readRelation(tokens);
      if (direction && relation !== direction) tokens.fail(`a chain cannot mix "${direction}" and "${relation}".`, at);
      const afterNumber = typeof left === 'number' || left.every((side) => degree(side) === 0);
      const right = this.side(!direction && afterNumber);
      this.compare(left, relation, right, at);
      [left, direction] = [right, relation];
    } while (tokens.sees(...RELATIONS) && !tokens.peek().startsLine);
  }

  /** ±inf, an expression, or a list of variables. */
  private side(mayBeList: boolean): Polynomial[] | number {
    const { tokens } = this;
    const infinity = readInfinity(tokens);
    if (infinity !== null) return infinity;
    if (!mayBeList || !this.seesList()) return [this.expressions.read(tokens)];
    const list: Polynomial[] = [];
    do list.push(affine(this.variable(tokens.name('a variable'))));
    while (tokens.peek(1).kind === 'name' && tokens.accept(','));
    return list;
  }

  private seesList(): boolean {
    const [first, comma, second] = [0, 1, 2].map((ahead) => this.tokens.peek(ahead));
    return first.kind === 'name' && comma.text === ',' && second.kind === 'name' && !second.startsLine;
  }

  private compare(left: Polynomial[] | number, relation: string, right: Polynomial[] | number, at: Token): void {
    if (typeof left !== 'number' && typeof right !== 'number') {
      for (const a of left) for (const b of right) this.draft.constrain(a, relation, b);
      return;
    }
    const [low, high] = relation === '<=' ? [left, right] : [right, left];
    if (relation === '=' || low === Infinity || high === -Infinity) this.tokens.fail('no number can meet this.', at);
  }

  private membership(members: Polynomial[] | number): void {
    const { tokens } = this;
    const at = tokens.next();
    tokens.expect('[');
    const lower = readLimit(tokens, this.expressions);
    tokens.expect(',');
    const upper = readLimit(tokens, this.expressions);
    tokens.expect(']');
    this.compare(members, '>=', Number.isFinite(lower) ? [constant(lower)] : lower, at);
    this.compare(members, '<=', Number.isFinite(upper) ? [constant(upper)] : upper, at);
  }
}

/** Commas separate constraints, so "x <= 1,5" or "1,000*x" must not pass for two of them. */
function refuseNumberCommas(code: string): void {
  let depth = 0;
  for (const { 0: mark, index } of code.matchAll(/[([]|[)\]]|(?<=\d),(?=\d)/g)) {
    if (mark !== ',') depth += '(['.includes(mark) ? 1 : -1;
    else if (depth <= 0) {
      throw new SyntaxFault(
        code,
        index,
        'a number cannot hold a comma. Write 1.5 and 1000, with a decimal point only.',
      );
    }
  }
}
