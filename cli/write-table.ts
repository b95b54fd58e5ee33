import { type Rows, toCsv, toWorkbook } from '../data/export/table.ts';
import { writeFileAtomically } from './files.ts';

/** A workbook (of `sheets`, if given) where the name ends in .xlsx, and CSV otherwise. */
export async function writeTable(path: string, rows: Rows, sheets?: Record<string, Rows>): Promise<void> {
  writeFileAtomically(path, /\.xlsx$/i.test(path) ? await toWorkbook(sheets ?? rows) : toCsv(rows));
}
