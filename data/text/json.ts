import { InputError } from '../input-error.ts';

export function parseJson(text: string, fileName: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new InputError(`${fileName} is damaged or is not JSON: ${(error as Error).message}.`, { cause: error });
  }
}
