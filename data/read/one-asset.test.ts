/** One asset's prices, laid out as vendors and tools lay them out. */
import { expect, it } from 'vitest';
import { A, DATES, european, ROWS, table } from '../../testing/made-up-prices.ts';
import { priceReturns, read, returnsOf } from '../../testing/price-files.ts';

const SINGLE: [title: string, text: string, name?: string][] = [
  [
    'Tiingo',
    table(
      'date,close,high,low,open,volume,adjClose,adjHigh,adjLow,adjOpen,adjVolume,divCash,splitFactor',
      (r) => `${r.iso},${r.b},${r.b},${r.b},${r.b},${r.volume},${r.a},${r.ohl},${r.volume},0.0,1.0`,
    ),
  ],
  ...['Split Adjusted Close', 'Close adjusted for splits', 'Cierre ajus.', 'close_qfq', 'TR Index'].map(
    (heading): [string, string] => [heading, table(`Date,Close,${heading}`, (r) => `${r.iso},${r.b},${r.a}`)],
  ),
  ['a NAV among fund figures', table('Date,NAV,Shares Outstanding,Flows', (r) => `${r.iso},${r.a},${r.volume},${r.b}`)],
  [
    'LSEG field codes',
    table('Date,TRDPRC_1,HIGH_1,LOW_1,ACVOL_UNS', (r) => `${r.iso},${r.a},${r.high},${r.low},${r.volume}`),
  ],
  ['CRSP, one security', table('PERMNO,date,TICKER,PRC,CFACPR', (r) => `10107,${r.compact},AAA,${r.a},1`), 'AAA'],
  ['a price beside its return', table('Date,AAA,Return', (r) => `${r.iso},${r.a},${r.change}`), 'AAA'],
  [
    'Polygon',
    table(
      'v,vw,o,c,h,l,t,n',
      (r) => `${r.volume},${r.low},${r.open},${r.a},${r.high},${r.low},${(r.unix + 5 * 3600) * 1000},${r.volume / 2}`,
    ),
  ],
  ['MetaTrader 4, no headings', table('', (r) => `${r.year}.${r.month}.${r.day},00:00,${r.ohl},${r.a},${r.volume}`)],
  [
    'MetaTrader 5',
    table('<DATE>\t<OPEN>\t<HIGH>\t<LOW>\t<CLOSE>\t<TICKVOL>\t<VOL>\t<SPREAD>', (r) =>
      `${r.year}.${r.month}.${r.day},${r.ohl},${r.a},${r.volume},0,2`.replaceAll(',', '\t'),
    ),
  ],
  [
    'Binance, no headings',
    table(
      '',
      (r) =>
        `${r.unix * 1000},${r.ohl},${r.a},${r.volume},${r.unix * 1000 + 86_399_999},${r.volume * r.a},${r.index * 9},5.5,6.5,0`,
    ),
  ],
  [
    'TradingView, with studies',
    table(
      'time,open,high,low,close,Volume,Volume MA,RSI,Plot',
      (r) => `${r.unix + 52_200},${r.ohl},${r.a},${r.volume},NaN,${r.b},${r.b}`,
    ),
  ],
  [
    'Euronext, one column unheaded',
    table(
      '"Historical Data"\n"From 2024-03-04 to 2024-03-19"\nFR0000000000\nDate;Open;High;Low;Last;Close;"Number of Shares";"Number of Trades";Turnover',
      (r) => `${r.eu},${r.ohl},${r.b},${r.a},${r.volume},55,${r.volume},${r.b}`.replaceAll(',', ';'),
    ),
  ],
  [
    'Yahoo Japan',
    table(
      '日付,始値,高値,安値,終値,出来高,調整後終値',
      (r) => `${r.year}年${+r.month}月${+r.day}日,${r.ohl},${r.b},${r.volume},${r.a}`,
    ),
  ],
  [
    'Yahoo, copied from the page',
    table(
      'Date\tOpen\tHigh\tLow\tClose*\tAdj Close**\tVolume',
      (r) =>
        `Mar ${+r.day}, 2024\t${r.ohl.replaceAll(',', '\t')}\t${r.b}\t${r.a}\t1,200,300${r.index === 4 ? '\nMar 8, 2024\t0.24 Dividend' : ''}`,
      '*Close price adjusted for splits.',
    ),
  ],
  [
    'yfinance history',
    table(
      'Date,Open,High,Low,Close,Volume,Dividends,Stock Splits',
      (r) => `${r.iso} 00:00:00+09:00,${r.ohl},${r.a},${r.volume},0.0,0.0`,
    ),
  ],
  [
    'yfinance, one ticker',
    table(
      'Price,Close,High,Low,Open,Volume\nTicker,AAA,AAA,AAA,AAA,AAA\nDate,,,,,',
      (r) => `${r.iso},${r.a},${r.ohl},${r.volume}`,
    ),
    'AAA',
  ],
  [
    'Ariva',
    table(
      'Datum;Erster;Hoch;Tief;Schlusskurs;Stuecke;Volumen',
      (r) => `${r.day}.${r.month}.24;${european(`${r.ohl},${r.a}`)};1.234;125.000`,
    ),
  ],
  [
    'NSE',
    table(
      'Date,Symbol,Series,Prev Close,Open,High,Low,Last,Close,VWAP,Volume',
      (r) => `${r.day}-MAR-2024,AAA,EQ,${r.b},${r.ohl},${r.b},${r.a},${r.b},"1,23,456"`,
    ),
    'AAA',
  ],
  [
    'CoinMarketCap',
    table('timeOpen;timeClose;timeHigh;timeLow;name;open;high;low;close;volume;marketCap;timestamp', (r) =>
      `"${r.iso}T00:00:00.000Z","${r.iso}T23:59:59.999Z","${r.iso}T15:53:00.000Z","${r.iso}T00:34:00.000Z","2781",${r.ohl},${r.a},${r.volume},5,"${r.iso}T23:59:59.999Z"`.replaceAll(
        ',',
        ';',
      ),
    ),
  ],
  [
    'Stooq bulk',
    table(
      '<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>,<OPENINT>',
      (r) => `AAA.US,D,${r.compact},000000,${r.ohl},${r.a},${r.volume},0`,
    ),
    'AAA.US',
  ],
  [
    'Taiwan exchange',
    table(
      '"113年03月 各日成交資訊"\n"日期","成交股數","成交金額","開盤價","最高價","最低價","收盤價","漲跌價差",',
      (r) => `"113/${r.month}/${r.day}","1,234,567","9,234,567",${r.ohl},"${r.a}","+1.00",`,
      '"說明:"',
    ),
  ],
  [
    'Investing.com, Turkish',
    table(
      '"Tarih","Şimdi","Açılış","Yüksek","Düşük","Hac.","Fark %"',
      (r) => `"${r.day}.${r.month}.${r.year}","${european(`${r.a},${r.ohl}`).replaceAll(';', '","')}","1,2M","%0,5"`,
    ),
  ],
  [
    'bars under unknown headings',
    table(
      'Nap,Nyitó,Legmagasabb,Legalacsonyabb,Záró,Forgalom',
      (r) => `${r.year}. ${r.month}. ${r.day}.,${r.ohl},${r.a},${r.volume}`,
    ),
  ],
  [
    'Alpha Vantage, adjusted',
    table(
      'date,1. open,2. high,3. low,4. close,5. adjusted close,6. volume',
      (r) => `${r.iso},${r.ohl},${r.b},${r.a},${r.volume}`,
    ),
  ],
  [
    'quantmod through write.zoo',
    table('"Index" "AAA.Open" "AAA.High" "AAA.Low" "AAA.Close" "AAA.Volume" "AAA.Adjusted"', (r) =>
      `${r.iso},${r.ohl},${r.b},${r.volume},${r.a}`.replaceAll(',', ' '),
    ),
    'AAA',
  ],
  [
    'MSCI',
    table(
      'Index Level :,Net\nCurrency :,USD\n\n\nDate,WORLD Standard',
      (r) => `"Mar ${r.day}, 2024","${r.a}"`,
      '\n"This information is the property of its owner, 2024."',
    ),
    'WORLD Standard',
  ],
  [
    'a fund company',
    table(
      'Fund Name,Some Fund\nInception Date,01/22/1993\nShares,1200\n\nAs Of,NAV per Share,Ex-Dividends,Shares Outstanding',
      (r) => `${r.day}/Mar/2024,${r.a},--,${r.volume}`,
    ),
    'Some Fund',
  ],
  [
    'Bloomberg, one security',
    table(
      'Security,AAA US Equity\nStart Date,3/4/2024\nEnd Date,3/19/2024\nPeriod,D\nCurrency,USD\n\nDate,PX_LAST,PX_VOLUME',
      (r) => `${r.us},${r.a},${r.volume}`,
    ),
    'AAA US Equity',
  ],
  [
    'the ECB',
    table(
      '"DATE","TIME PERIOD","US dollar/Euro (EXR.D.USD.EUR.SP00.A)"',
      (r) => `"${r.iso}","${r.day} Mar 2024","${r.a}"`,
    ),
    'US dollar/Euro (EXR.D.USD.EUR.SP00.A)',
  ],
  [
    'SDMX',
    table(
      'KEY,FREQ,CURRENCY,TIME_PERIOD,OBS_VALUE,OBS_STATUS,DECIMALS,UNIT_MULT',
      (r) => `EXR.D.USD,D,USD,${r.iso},${r.a},A,4,0`,
    ),
  ],
  [
    'the Bundesbank',
    table(
      '"";BBEX3.D.USD;BBEX3.D.USD_FLAGS\n"";Euro-Referenzkurs;\nDezimalstellen;4;\nEinheit;USD;\nStand vom;19.03.2024 16:00:00 Uhr;',
      (r) => `${r.iso};${european(`${r.a}`)};`,
      '"";Bemerkung: keine',
    ),
    'Euro-Referenzkurs',
  ],
  ['a price beside its return', table('Date,Price,Return', (r) => `${r.iso},${r.a},${r.change}`)],
  ['year, month and day apart', table('Year,Month,Day,AAA', (r) => `${r.year},${+r.month},${+r.day},${r.a}`), 'AAA'],
  ['a volume beside a named price', table('Date,AAA,Volume', (r) => `${r.iso},${r.a},${r.volume}`), 'AAA'],
  [
    'an HTML table',
    table(
      '<html><table><tr><th>Date<th>S&amp;P',
      (r) => `<tr><td>${r.us}</td><td><b>&#36;${r.a}</b></td></tr>`,
      '</table></html>',
    ),
    'S&P',
  ],
  [
    'Excel 2003 XML',
    table(
      '<?xml version="1.0"?><ss:Worksheet ss:Name="Historical"><ss:Table><ss:Row><ss:Cell ss:MergeAcross="1"><ss:Data>As Of</ss:Data></ss:Cell><ss:Cell><ss:Data>NAV per Share</ss:Data></ss:Cell></ss:Row>',
      (r) =>
        `<ss:Row><ss:Cell><ss:Data>${r.iso}T00:00:00.000</ss:Data></ss:Cell><ss:Cell ss:Index="3"><ss:Data ss:Type="Number">${r.a}</ss:Data></ss:Cell></ss:Row>`,
      '</ss:Table></ss:Worksheet>',
    ),
  ],
  [
    'returns that kept the heading of their prices',
    table('Date,Close', (r) => `${r.iso},${r.index === 0 ? '' : r.change}`),
  ],
  ['no headings', table('', (r) => `${r.compact},${r.a}`)],
  [
    'JSON records',
    JSON.stringify({
      ticker: 'AAA',
      results: ROWS.map((r) => ({ date: `${r.iso}T00:00:00.000Z`, close: r.b, adjClose: r.a })),
    }),
  ],
  [
    'JSON keyed by date',
    JSON.stringify({
      meta: { symbol: 'AAA' },
      series: Object.fromEntries(ROWS.map((r) => [r.iso, { '1. open': `${r.open}`, '4. close': `${r.a}` }])),
    }),
  ],
];

it.each(SINGLE.map(([title, text, name = 'file']) => ({ title, text, name })))('$title', async ({ text, name }) => {
  const reading = await read(text);
  expect(returnsOf(reading)).toEqual({ [name]: priceReturns(A) });
  expect(reading.history.dates).toEqual(DATES.slice(1));
});
