/** Two assets' prices, laid out as people and tools lay them out. */
import { describe, expect, it } from 'vitest';
import { A, B, DATES, european, ROWS, table } from '../../testing/made-up-prices.ts';
import { priceReturns, read, returnsOf, warningsOf } from '../../testing/price-files.ts';

const PAIR: [title: string, text: string, names?: string[]][] = [
  ['pandas, with its index', table(',Date,AAA,BBB', (r) => `${r.index},${r.iso},${r.a},${r.b}`)],
  [
    'pandas, saved twice',
    table(',Unnamed: 0,Date,AAA,BBB', (r) => `${r.index},${r.index + 50},${r.iso},${r.a},${r.b}`),
  ],
  ['R, without a heading for row names', table('"AAA" "BBB"', (r) => `"${r.iso}" ${r.a} ${r.b}`)],
  ['R, write.csv2', table('"";"date";"AAA";"BBB"', (r) => european(`"${r.index + 1}",${r.iso},${r.a},${r.b}`))],
  ['aligned with spaces', table('Date         AAA     BBB', (r) => `${r.iso}   ${r.a}    ${r.b}`)],
  ['a Markdown table', table('| Date | AAA | BBB |\n|---|---:|---:|', (r) => `| ${r.iso} | ${r.a} | ${r.b} |`)],
  ['a declared delimiter', table('sep=;\nDate;AAA;BBB', (r) => `${r.iso};${r.a};${r.b}`)],
  ['whole lines in quotes', table('"Date,AAA,BBB"', (r) => `"${r.iso},${r.a},${r.b}"`)],
  [
    'tickers above fields',
    table(
      'Ticker,AAA,AAA,BBB,BBB\nPrice,Open,Close,Open,Close\nDate,,,,',
      (r) => `${r.iso},${r.open},${r.a},${r.open},${r.b}`,
    ),
  ],
  [
    'merged cells above fields',
    table(',AAA,,BBB,\nDate,Close,Volume,Close,Volume', (r) => `${r.iso},${r.a},${r.volume},${r.b},${r.volume}`),
  ],
  [
    'merged fields above tickers',
    table(
      'Attributes,Adj Close,,Volume,\nSymbols,AAA,BBB,AAA,BBB\nDate,,,,',
      (r) => `${r.iso},${r.a},${r.b},${r.volume},${r.volume}`,
    ),
  ],
  [
    'flattened headings',
    table('Date,Close_AAA,Close_BBB,Volume_AAA,Volume_BBB', (r) => `${r.iso},${r.a},${r.b},${r.volume},${r.volume}`),
  ],
  [
    'tuples as headings',
    table(
      `Date,"('AAA', 'Adj Close')","('AAA', 'Close')","('BBB', 'Adj Close')","('BBB', 'Close')"`,
      (r) => `${r.iso},${r.a},${r.open},${r.b},${r.open}`,
    ),
  ],
  [
    'prices beside their returns',
    table('Date,AAA Price,AAA Return,BBB Price,BBB Return', (r) => `${r.iso},${r.a},${r.change},${r.b},${r.change}`),
  ],
  [
    'prices, a gap, then returns',
    table('Date,AAA,BBB,,AAA,BBB', (r) => `${r.iso},${r.a},${r.b},,${r.change},${-r.change}`),
  ],
  [
    'a table of prices beside one of returns',
    table('Date,AAA,BBB,,Date,AAA,BBB', (r) => `${r.iso},${r.a},${r.b},,${r.iso},${r.change},${-r.change}`),
  ],
  [
    'blocks with their own dates',
    table(
      'AAA,,,BBB,\nDate,PX_LAST,,Date,PX_LAST',
      (r) => `${r.us},${r.a},,${ROWS[11 - r.index].us},${B[11 - r.index]}`,
    ),
  ],
  [
    'GOOGLEFINANCE side by side',
    table('AAA,,BBB,\nDate,Close,Date,Close', (r) => `${r.us} 16:00:00,${r.a},${r.us} 17:30:00,${r.b}`),
  ],
  [
    'returns named after their prices',
    table('Date,AAA,AAA Return,BBB,BBB Return', (r) => `${r.iso},${r.a},${r.change},${r.b},${-r.change}`),
  ],
  ['a row of units', table('Date,AAA,BBB\n,USD,EUR', (r) => `${r.iso},${r.a},${r.b}`)],
  [
    'Datastream',
    table('Start,03/04/2024\nName,AAA,BBB\nCode,X1(RI),X2(RI)\nCURRENCY,U$,E', (r) => `${r.eu},${r.a},${r.b}`),
    ['X1(RI)', 'X2(RI)'],
  ],
  [
    'the Federal Reserve',
    table(
      '"Series Description","Rate A","Rate B"\n"Unit:","Currency","Currency"\n"Multiplier:","1","1"\n"Time Period","AAA","BBB"',
      (r) => `${r.iso},${r.a},${r.b}`,
    ),
  ],
  ['numeric tickers', table('Date,7203,6758', (r) => `${r.iso},${r.a},${r.b}`), ['7203', '6758']],
  ['tickers that are words', table('Date,LOW,NAV', (r) => `${r.iso},${r.a},${r.b}`), ['LOW', 'NAV']],
  ['styles that are words', table('Date,Value,Growth', (r) => `${r.iso},${r.a},${r.b}`), ['Value', 'Growth']],
  [
    'a margin, a title and totals',
    table(
      ',,\n,My prices,\n,,\n,Date,AAA,,BBB',
      (r) => `,${r.iso},${r.a},,${r.b}${r.index === 5 ? '\n\n,Subtotal,618.85,,294.65' : ''}`,
      ',Average,105.1,,50.8\n,,1261.35,,609.8',
    ),
  ],
  [
    'headings repeated on each page',
    table('Date,AAA,BBB', (r) => `${r.index === 6 ? 'Date,AAA,BBB\n' : ''}${r.iso},${r.a},${r.b}`),
  ],
  ['dates without separators', table('Date,AAA,BBB', (r) => `${+r.day}${r.month}${r.year},${r.a},${r.b}`)],
  ['two-digit years without separators', table('Date,AAA,BBB', (r) => `${r.compact.slice(2)},${r.a},${r.b}`)],
  [
    'names with spaces, aligned with spaces',
    table('           Lo 30   Hi 30', (r) => `${r.compact}  ${r.a}  ${r.b}`),
    ['Lo 30', 'Hi 30'],
  ],
  [
    'each name once',
    table('ticker,date,close', (r) => `${r.index ? '' : 'AAA'},${r.iso},${r.a}`) +
      table('', (r) => `${r.index ? '' : 'BBB'},${r.iso},${r.b}`),
  ],
  ['each date once', table('date,ticker,close', (r) => `${r.iso},AAA,${r.a}\n,BBB,${r.b}`)],
  [
    'long, under banners',
    table('Scheme Name;Net Asset Value;Date\n\nFirst Family', (r) => `AAA;${r.a};${r.iso}`) +
      table('\nSecond Family', (r) => `BBB;${r.b};${r.iso}`),
  ],
  [
    'long, with colour codes',
    table('date,ticker,price', (r) => `${r.iso},${r.index ? 'AAA' : '\x1b[32mAAA\x1b[0m'},${r.a}\n${r.iso},BBB,${r.b}`),
  ],
  [
    'long, with permanent numbers',
    table('PERMNO,date,TICKER,PRC', (r) => `10107,${r.iso},AAA,${r.a}\n14593,${r.iso},BBB,${r.b}`),
  ],
  [
    'a volume beside each price',
    table('Date,AAA,AAA Volume,BBB,BBB Volume', (r) => `${r.iso},${r.a},${r.volume},${r.b},${r.volume}`),
  ],
  ['one field, repeated', table('Date,Close,Close.1', (r) => `${r.iso},${r.a},${r.b}`), ['Close', 'Close.1']],
  ['tickers in lower case', table('date,son,bbb', (r) => `${r.iso},${r.a},${r.b}`), ['son', 'bbb']],
  [
    'statistics at the side',
    table('Date,AAA,BBB,,,AAA', (r) => `${r.iso},${r.a},${r.b},,${['Mean,105', 'Risk,2.5'][r.index] ?? ','}`),
  ],
  [
    'parts of the date at the side',
    table('Date,AAA,BBB,Year,Weekday', (r) => `${r.iso},${r.a},${r.b},${r.year},${r.index % 5}`),
  ],
  ['dates inside headings', `Ticker,${DATES.map((date) => `Price on ${date} USD`)}\nAAA,${A}\nBBB,${B}`],
  [
    'JSON, a list for each asset',
    JSON.stringify({
      AAA: ROWS.map((r) => ({ date: r.iso, close: r.a })),
      BBB: ROWS.map((r) => ({ date: r.iso, close: r.b })),
    }),
  ],
  ['dates last', table('AAA,BBB,Date', (r) => `${r.a},${r.b},${r.iso}`)],
  ['Excel serials, unheaded', table(',AAA,BBB', (r) => `${r.unix / 86_400 + 25_569},${r.a},${r.b}`)],
  ['local midnights in UTC', table('time,AAA,BBB', (r) => `${r.unix - 3600},${r.a},${r.b}`)],
  ['long, by date', table('date,ticker,price', (r) => `${r.iso},AAA,${r.a}\n${r.iso},BBB,${r.b}`)],
  ['long, in another language', table('Päivä;Osake;Arvo', (r) => european(`${r.iso},AAA,${r.a}\n${r.iso},BBB,${r.b}`))],
  [
    'long, with a ticker in two cases',
    table('date,ticker,price', (r) => `${r.iso},${r.index === 3 ? 'aaa' : 'AAA'},${r.a}\n${r.iso},BBB,${r.b}`),
  ],
  ['long, no headings', table('', (r) => `AAA,${r.iso},${r.a}\nBBB,${r.iso},${r.b}`)],
  [
    'tidyquant',
    table(
      '"","symbol","date","open","high","low","close","volume","adjusted"',
      (r) =>
        `"${2 * r.index + 1}","AAA",${r.iso},${r.ohl},5,${r.volume},${r.a}\n"${2 * r.index + 2}","BBB",${r.iso},${r.ohl},5,${r.volume},${r.b}`,
    ),
  ],
  [
    'long, with numeric codes',
    table('gvkey,datadate,prccd', (r) => `001690,${r.compact},${r.a}\n012141,${r.compact},${r.b}`),
    ['001690', '012141'],
  ],
  [
    'long, with a column of fields',
    table(
      'date,ticker,field,value',
      (r) =>
        `${r.iso},AAA,open,${r.open}\n${r.iso},AAA,close,${r.a}\n${r.iso},BBB,open,${r.open}\n${r.iso},BBB,close,${r.b}`,
    ),
  ],
  ['assets in rows', `Ticker,Sector,${DATES}\nAAA,Energy,${A}\nBBB,Energy,${B}`],
  [
    'assets in rows, under a title',
    `Closing prices\n\n,${ROWS.map((r) => r.us)}\nAAA,${A}\nBBB,${B}\nTotal,${A.map((a, index) => a + B[index])}`,
  ],
];

it.each(PAIR.map(([title, text, names = ['AAA', 'BBB']]) => ({ title, text, names })))(
  '$title',
  async ({ text, names }) => {
    const reading = await read(text);
    expect(returnsOf(reading)).toEqual({ [names[0]]: priceReturns(A), [names[1]]: priceReturns(B) });
    expect(reading.history.dates).toEqual(DATES.slice(1));
  },
);

describe('tables without dates', () => {
  it.each([
    ['headings', table('AAA,BBB', (r) => `${r.a},${r.b}`), ['AAA', 'BBB']],
    ['an unnamed index', table(',AAA,BBB', (r) => `${r.index},${r.a},${r.b}`), ['AAA', 'BBB']],
    ['numbered periods', table('Week,AAA,BBB', (r) => `Week ${r.index + 1},${r.a},${r.b}`), ['AAA', 'BBB']],
    ['numbers as headings', table('0,1', (r) => `${r.a},${r.b}`), ['0', '1']],
    ['no headings', table('', (r) => `${r.a} ${r.b}`), ['file A', 'file B']],
    ['assets in rows', `AAA,${A}\nBBB,${B}`, ['AAA', 'BBB']],
    ['a long table', table('ticker,price', (r) => `AAA,${r.a}\nBBB,${r.b}`), ['AAA', 'BBB']],
  ])('reads %s', async (_, text, names) => {
    const reading = await read(text);
    expect(returnsOf(reading)).toEqual({ [names[0]]: priceReturns(A), [names[1]]: priceReturns(B) });
    expect(reading.history).toMatchObject({ dates: null, frequency: 'unknown' });
    expect(warningsOf(reading).join()).toContain('252 periods a year');
  });

  it('reads one column with decimal commas, in the order given', async () => {
    const text = table('Fonds', (r) => european(`${r.a}`));
    expect(returnsOf(await read(text))).toEqual({ Fonds: priceReturns(A) });
    expect(returnsOf(await read(text, { rowOrder: 'newest-first' }))).toEqual({ Fonds: priceReturns(A.toReversed()) });
  });
});

it("prefers CRSP's total return to its price, and knows its codes", async () => {
  const text = table(
    'PERMNO,date,TICKER,PRC,VOL,RET',
    (r) =>
      `10107,${r.compact},${r.index < 5 ? 'OLD' : 'NEW'},-${r.b},${r.volume},${r.index === 0 ? 'C' : r.change}\n14593,${r.compact},BBB,${r.b},5,${r.index === 0 ? -66 : r.change}`,
  );
  expect(returnsOf(await read(text))).toEqual({ 10107: priceReturns(A), 14593: priceReturns(A) });
});

it("unrolls a fact sheet's calendar of monthly returns", async () => {
  const reading = await read(
    'Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,YTD\n2024,1.5%,-2%,,,,,,,,,,,-0.5%\n2023,,,,,,,,,,,(1%),3%,2%',
  );
  expect(returnsOf(reading)).toEqual({ file: [-0.01, 0.03, 0.015, -0.02] });
  expect(reading.history.dates).toEqual(['2023-11', '2023-12', '2024-01', '2024-02']);
});

it('does not take four similar assets for bars', async () => {
  const text = table('Date,W,X,Y,Z', (r) => `${r.iso},${r.a + 20},${r.a},${2.07 * r.b},${r.a - 20}`);
  expect((await read(text)).history.assets).toEqual(['W', 'X', 'Y', 'Z']);
});

it('finds years across the columns, after several labels', async () => {
  const reading = await read(
    `Last updated,2024-03-28\n\nCode,Series,Name,${A.map((_, year) => 2000 + year)}\nX,Index,AAA,${A}\nY,Index,BBB,${B}`,
  );
  expect(returnsOf(reading)).toEqual({ AAA: priceReturns(A), BBB: priceReturns(B) });
  expect(reading).toMatchObject({ firstDate: '2000', history: { frequency: 'yearly' } });
});

it('does not take rising whole prices for years or serial dates', async () => {
  expect(
    (await read(table('Date,X,Y', (r) => `${r.iso},${2000 + r.index},${45_000 + 7 * r.index}`))).history.assets,
  ).toEqual(['X', 'Y']);
  expect((await read(table('X,Y', (r) => `${2000 + 3 * r.index},${45_000 + 100 * r.index}`))).history.assets).toEqual([
    'X',
    'Y',
  ]);
});
