import { InputError } from '../input-error.ts';

export interface DecodedText {
  text: string;
  encoding: string;
  /** True where the bytes are not valid Unicode, and the encoding is only the likeliest. */
  guessed: boolean;
}

const SAMPLE_BYTES = 65_536;

/** Each code page, with what real words look like in it. The first wins a tie. */
const CODE_PAGES: Record<string, RegExp> = {
  'windows-1252':
    /(?<=[a-z])[À-ÖØ-öø-ÿ]{1,2}(?![À-ÿ])|(?<![À-ÿ])[À-ÖØ-öø-ÿ]{1,2}(?=[a-z])|(?<![^ -~\s])[€£¥–—’\u00a0](?![^ -~\s])/gi,
  'windows-1250': /(?<=[a-z])[ąćęłńóśźżčďěňřšťůžáéíúýőűöü]{1,2}(?![À-ž])|(?<![À-ž])[łśżźčřšžú](?=[a-z])/gi,
  'windows-1251': /(?<![\p{L}\p{S}])(?:[А-Я][а-яё]{2,}|[А-Я]{3,}|[а-яё]{3,})(?![\p{L}\p{S}])/gu,
  shift_jis: /[ぁ-ヿ]+|[日付始値高安終出来調整後基準価額年月円銘柄名株式純資産総分配金]+/g,
  gbk: /[日期时间开盘收最高低价成交量额涨跌幅股票代码名称净值单位累计年月元指数基金银行中国]+/g,
  big5: /[日期時間開盤收最高低價成交量額漲跌幅股票代碼名稱淨值年月元指數基金台]+/g,
  'euc-kr': /[날짜일자종가시고저거래량목코드명수정기준년월원대비등락률삼성전]+/g,
};

/** Weaker evidence, for names: any run of a script's letters, and what each of them counts for. */
const SCRIPTS: Record<string, [letters: RegExp, weight: number]> = {
  'euc-kr': [/[가-힣]{2,}/g, 1.7],
  gbk: [/\p{sc=Han}{2,}/gu, 1.5],
  shift_jis: [/\p{sc=Han}{2,}/gu, 1.4],
};

export const ENCODINGS: string[] = ['utf-8', 'utf-16le', 'utf-16be', ...Object.keys(CODE_PAGES)];

/** Bytes to text, by the encoding given, else the byte-order mark, else UTF-8, else the likeliest code page. */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  const known = encoding ?? wideEncoding(bytes);
  if (known) return { text: decode(bytes, known), encoding: known, guessed: false };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), encoding: 'utf-8', guessed: false };
  } catch {
    // Start at the first byte that is not ASCII, which may be far down.
    const start = Math.max(0, bytes.findIndex((byte) => byte > 0x7f) - 1);
    const sample = bytes.subarray(start, start + SAMPLE_BYTES);
    const codePage = isMostlyUtf8(sample) ? 'utf-8' : likeliestCodePage(sample);
    return { text: decode(bytes, codePage), encoding: codePage, guessed: true };
  }
}

function decode(bytes: Uint8Array, encoding: string): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw new InputError(`"${encoding}" is not a known encoding. Try one of ${ENCODINGS.join(', ')}.`);
  }
  // Streaming avoids a fast path in some versions of Node that reads windows-1252 as Latin-1 and loses the euro sign.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** UTF-16 shows in its byte-order mark or, without one, in the zero half of each ASCII character. */
function wideEncoding(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const length = Math.min(bytes.length, SAMPLE_BYTES);
  const zeros = [0, 0];
  for (let index = 0; index < length; index++) if (bytes[index] === 0) zeros[index % 2]++;
  if (zeros[1] > length / 4 && zeros[0] < length / 20) return 'utf-16le';
  return zeros[0] > length / 4 && zeros[1] < length / 20 ? 'utf-16be' : null;
}

/** The code page under which the most bytes fall in plausible words. */
function likeliestCodePage(sample: Uint8Array): string {
  let best = { codePage: 'windows-1252', score: 0 };
  for (const [codePage, words] of Object.entries(CODE_PAGES)) {
    const text = decode(sample, codePage);
    const bytesPerLetter = codePage.startsWith('windows') ? 1 : 2.5;
    const invalid = text.slice(0, -1).split('\ufffd').length - 1;
    const covered = (pattern: RegExp): number => text.match(pattern)?.join('').length ?? 0;
    const [letters, weight] = SCRIPTS[codePage] ?? [words, 0];
    const score = bytesPerLetter * covered(words) + weight * covered(letters) - 2 * invalid;
    if (score > best.score) best = { codePage, score };
  }
  return best.codePage;
}

/** UTF-8 with a stray byte or two. Text in a code page seldom forms valid sequences by chance. */
function isMostlyUtf8(sample: Uint8Array): boolean {
  const others = decode(sample, 'utf-8').match(/\P{ASCII}/gu) ?? [];
  return (
    3 * others.filter((character) => character === '\ufffd').length < others.length ||
    sample.subarray(0, 3).join() === '239,187,191'
  );
}
