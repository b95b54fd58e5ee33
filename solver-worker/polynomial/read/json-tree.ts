import { quote, quoteCharacter, SyntaxFault } from './source.ts';

/** A JSON value that remembers where it starts. `JSON.parse` tells neither that nor, on every engine, where it failed. */
export interface JsonNode {
  offset: number;
  value: string | number | boolean | null | JsonNode[] | Map<string, JsonNode>;
}

const MAX_NESTING = 50;
const SPACE = /\s*/y;
const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|-?Infinity/y;
// oxlint-disable-next-line no-control-regex -- JSON forbids control characters in a string.
const STRING_PART = /[^"\\\u0000-\u001f]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4}/y;

/** Strict JSON, but for the `Infinity` that Python writes for a missing bound. A repeated key is an error. */
export function parseJsonTree(text: string): JsonNode {
  let position = 0;

  const match = (pattern: RegExp): string | null => {
    pattern.lastIndex = position;
    const found = pattern.exec(text)?.[0] ?? null;
    position += found?.length ?? 0;
    return found;
  };
  const expected = (what: string): never => {
    const found = position < text.length ? `found ${quoteCharacter(text, position)}` : 'the file ends';
    throw new SyntaxFault(text, position, `this is not valid JSON: expected ${what}, but ${found}.`);
  };
  const accept = (mark: string): boolean => {
    match(SPACE);
    if (text[position] !== mark) return false;
    position++;
    return true;
  };
  const readString = (): string => {
    const start = position - 1;
    while (match(STRING_PART) !== null);
    if (text[position] !== '"') expected('the closing quote');
    return JSON.parse(text.slice(start, ++position)) as string;
  };
  const readItems = (closer: string, readItem: () => void): void => {
    if (accept(closer)) return;
    do readItem();
    while (accept(','));
    if (!accept(closer)) expected(`"," or "${closer}"`);
  };

  const readNode = (depth: number): JsonNode => {
    match(SPACE);
    const offset = position;
    if (depth > MAX_NESTING) throw new SyntaxFault(text, offset, `this is nested more than ${MAX_NESTING} deep.`);
    if (accept('"')) return { offset, value: readString() };
    if (accept('[')) {
      const items: JsonNode[] = [];
      readItems(']', () => items.push(readNode(depth + 1)));
      return { offset, value: items };
    }
    if (accept('{')) {
      const fields = new Map<string, JsonNode>();
      readItems('}', () => {
        if (!accept('"')) expected('a key in double quotes');
        const keyOffset = position - 1;
        const key = readString();
        if (fields.has(key)) throw new SyntaxFault(text, keyOffset, `the key ${quote(key)} appears twice.`);
        if (!accept(':')) expected('":"');
        fields.set(key, readNode(depth + 1));
      });
      return { offset, value: fields };
    }
    const literal = match(LITERAL) ?? expected('a value');
    return {
      offset,
      value: literal.endsWith('Infinity') ? Number(literal) : (JSON.parse(literal) as JsonNode['value']),
    };
  };

  const root = readNode(0);
  match(SPACE);
  return position < text.length ? expected('the end of the file') : root;
}
