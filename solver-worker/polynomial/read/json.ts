import type { PolynomialProblem } from '../problem.ts';
import { Draft, readRelation, RELATIONS } from './draft.ts';
import { ExpressionReader } from './expression.ts';
import { type JsonNode, parseJsonTree } from './json-tree.ts';
import { quote, SyntaxFault } from './source.ts';
import { Tokens } from './tokens.ts';

/** Other keys are free for the file's own notes, unless they look like a part of the problem that would be lost. */
const MISNAMED_CONSTRAINTS = /^\s*(subject.?to|s\.?t\.?|constraints?|(in)?equalities|equations|bounds)\s*$/i;
const VARIABLE_KEYS = ['name', 'lower', 'upper'];
const DECIMAL = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;

/** Reads `{"variables": [{name, lower, upper}], "minimize": "…", "subjectTo": ["… <= …"]}`. */
export function readJson(text: string): PolynomialProblem {
  return new JsonReader(text).read();
}

class JsonReader {
  private readonly draft = new Draft();
  private readonly text: string;
  private tokens!: Tokens;
  private readonly expressions = new ExpressionReader({
    variable: (name) =>
      this.draft.find(name.text) ?? this.tokens.fail(`${quote(name.text)} is not among the "variables".`, name),
  });

  constructor(text: string) {
    this.text = text;
  }

  read(): PolynomialProblem {
    const root = parseJsonTree(this.text);
    const fields = this.object(root, 'the problem');
    for (const [key, node] of fields) {
      const holdsRelations = Array.isArray(node.value) && node.value.some(({ value }) => /[<>]=/.test(String(value)));
      if (key !== 'subjectTo' && (MISNAMED_CONSTRAINTS.test(key) || (holdsRelations && !fields.has('subjectTo')))) {
        this.fail(node, `${quote(key)} is not a known key. Constraints go in "subjectTo".`);
      }
    }
    const variables = fields.get('variables') ?? this.fail(root, 'the problem has no "variables".');
    for (const variable of this.array(variables, '"variables"')) this.declare(variable);

    if (fields.has('minimize') === fields.has('maximize')) {
      this.fail(root, 'the problem needs either "minimize" or "maximize".');
    }
    const sense = fields.has('minimize') ? 'minimize' : 'maximize';
    const objective = this.expressions.read(this.open(fields.get(sense)!, `"${sense}"`));
    if (!this.tokens.ended) this.tokens.expected('an operator');

    const constraints = fields.get('subjectTo');
    for (const constraint of constraints ? this.array(constraints, '"subjectTo"') : []) this.constrain(constraint);
    return this.draft.finish(sense, objective);
  }

  private declare(node: JsonNode): void {
    const fields = this.object(node, 'a variable');
    for (const [key, field] of fields) {
      if (!VARIABLE_KEYS.includes(key))
        this.fail(field, `a variable has "name", "lower" and "upper", not ${quote(key)}.`);
    }
    const nameNode = fields.get('name') ?? this.fail(node, 'this variable has no "name".');
    const { text: name } = this.open(nameNode, 'a name').name('a name that starts with a letter');
    if (!this.tokens.ended) this.fail(nameNode, 'a name can hold only letters, digits and "_".');
    if (this.draft.find(name) !== undefined) this.fail(nameNode, `the variable ${quote(name)} is listed twice.`);
    const variable = this.draft.variables[this.draft.declare(name, (cause) => this.fail(node, cause))];
    variable.lower = this.limit(fields.get('lower'), -Infinity);
    variable.upper = this.limit(fields.get('upper'), Infinity);
  }

  private limit(node: JsonNode | undefined, missing: number): number {
    if (!node || node.value === null) return missing;
    const limit = typeof node.value === 'string' && DECIMAL.test(node.value) ? Number(node.value) : node.value;
    return typeof limit === 'number' && limit !== -missing
      ? limit
      : this.fail(node, 'a bound must be a number or null.');
  }

  private constrain(node: JsonNode): void {
    const tokens = this.open(node, 'a constraint');
    let left = this.expressions.read(tokens);
    do {
      const relation = readRelation(tokens);
      const right = this.expressions.read(tokens);
      this.draft.constrain(left, relation, right);
      left = right;
    } while (tokens.sees(...RELATIONS));
    if (!tokens.ended) tokens.expected('an operator');
  }

  /** Starts on the expression in a string. Its faults are placed in the file, past any escapes before them. */
  private open(node: JsonNode, what: string): Tokens {
    if (typeof node.value !== 'string') this.fail(node, `${what} must be a string.`);
    this.tokens = new Tokens(node.value, (offset, cause) => {
      let position = node.offset + 1;
      for (let unit = 0; unit < offset; unit++) {
        position += this.text[position] !== '\\' ? 1 : this.text[position + 1] === 'u' ? 6 : 2;
      }
      return new SyntaxFault(this.text, position, cause);
    });
    return this.tokens;
  }

  private object(node: JsonNode, what: string): Map<string, JsonNode> {
    return node.value instanceof Map ? node.value : this.fail(node, `${what} must be an object, in { }.`);
  }

  private array(node: JsonNode, what: string): JsonNode[] {
    return Array.isArray(node.value) ? node.value : this.fail(node, `${what} must be a list, in [ ].`);
  }

  private fail(node: JsonNode, cause: string): never {
    throw new SyntaxFault(this.text, node.offset, cause);
  }
}
