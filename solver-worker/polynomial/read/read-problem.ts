import { InputError } from '../../../data/input-error.ts';
import type { PolynomialProblem } from '../problem.ts';
import { readGams } from './gams.ts';
import { readJson } from './json.ts';
import { readText } from './text.ts';

const MAX_CHARACTERS = 5_000_000;
/** Markdown's code fences and whole-line comments, which come along when a problem is copied. Their lines still count. */
const WRAPPING = /^[ \t]*(?:```|#|\/\/).*/gm;
const GAMS_DECLARATION = /^[ \t]*(?:\w+[ \t]+)?(?:variables?|equations?)(?:[ \t]+[a-z]|[ \t]*$)/im;

/** Reads typed text, JSON or a GAMS scalar model, whichever the contents are. Throws `InputError`. */
export function readProblem(contents: string): PolynomialProblem {
  if (contents.length > MAX_CHARACTERS) throw new InputError('The problem is over 5 MB of text, which is too large.');
  // A DOS editor ends a file with Ctrl-Z.
  const text = contents
    .replace(/^\ufeff/, '')
    .replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n')
    .replaceAll('\u001a', ' ')
    .replace(WRAPPING, '');
  const start = text.trimStart();
  if (start === '') throw new InputError('The problem is empty. Start with "minimize", as in: minimize x^2 - x');
  if (start[0] === '{' || start[0] === '[') return readJson(text);
  return /^[*$]/.test(start) || GAMS_DECLARATION.test(text) ? readGams(text) : readText(text);
}
