import { type Rows, toCsv, toWorkbook } from '../data/export/table.ts';
import { writeFileAtomically } from './files.ts';

/** A workbook where the name ends in .xlsx, and CSV otherwise. */
export async function writeTable(path: string, rows: Rows): Promise<void> {
  writeFileAtomically(path, /\.xlsx$/i.test(path) ? await toWorkbook(rows) : toCsv(rows));
}
