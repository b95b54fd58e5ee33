/** A project as one JSON file. Numbers keep every bit, and the original files are in base64. */
import * as z from 'zod/mini';
import { parseJson } from '../text/json.ts';
import { PROJECT_HEADER, validateProject, type Project } from './project.ts';

/** Few enough to pass as the arguments of one call. */
const BYTES_PER_CALL = 8192;

const JSON_ENCODING = {
  series: z.pipe(
    z.array(z.number()),
    z.transform((values) => Float64Array.from(values)),
  ),
  bytes: z.pipe(z.base64(), z.transform(z.util.base64ToUint8Array)),
};

export function writeProjectFile(project: Project): string {
  return JSON.stringify({ ...PROJECT_HEADER, ...project }, (_key, value: unknown) => {
    if (value instanceof Float64Array) return [...value];
    return value instanceof Uint8Array ? toBase64(value) : value;
  });
}

export function readProjectFile(text: string, fileName: string): Project {
  return validateProject(parseJson(text, fileName), fileName, JSON_ENCODING);
}

function toBase64(bytes: Uint8Array): string {
  let characters = '';
  for (let start = 0; start < bytes.length; start += BYTES_PER_CALL) {
    characters += String.fromCharCode(...bytes.subarray(start, start + BYTES_PER_CALL));
  }
  return btoa(characters);
}
