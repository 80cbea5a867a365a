import { describe, expect, test } from 'vitest';
import { parseFillSpec } from '#core/import/positions/fill-ref.ts';
import { readRecords } from './read.ts';

const read = (lines: string[], wanted: 'fills' | 'positions' = 'fills') =>
  readRecords(lines.join('\r\n'), wanted);
const readings = async (...args: Parameters<typeof read>) =>
  (await read(...args)).rows.map((row) => row.reading);
const quotedRow = (text: string) =>
  text
    .split('|')
    .map((cell) => `"${cell}"`)
    .join();

const CALL = { type: 'call', strike: 2950, expiry: '2019-06-21', root: 'SPX', multiplier: 100 };

describe('a fill on the command line', () => {
  test.each([
    ['call:2800:2019-06-21:-20@101.5', { type: 'call', strike: 2800, quantity: -20, price: 101.5 }],
    ['put:2800:2019-06-21:spxw:+3@.5', { type: 'put', root: 'SPXW', quantity: 3, price: 0.5 }],
    [
      'future:2018-12-21:10@2755',
      { type: 'future', expiry: '2018-12-21', quantity: 10, multiplier: undefined },
    ],
    ['future:2018-12-21:FUT:25:-1@2755', { root: 'FUT', multiplier: 25, quantity: -1 }],
    ['underlying:50@2750', { type: 'underlying', quantity: 50, price: 2750 }],
  ])('%s', (text, fill) => expect(parseFillSpec(text)).toMatchObject(fill));

  test.each([
    ['call:2800:-20@1', /is not a fill/],
    ['underlying:5:50@2750', /is not a fill/],
    ['call:2800:2019-06-31:1@1', /is not a date/],
    ['call:2800:2019-06-21:0@1', /quantity: must not be zero/],
    ['call:2800:2019-06-21:1@-1', /price: must be at least 0/],
  ])('%s is refused', (text, message) => expect(() => parseFillSpec(text)).toThrow(message));
});

describe('a plain CSV', () => {
  test('gives options, futures and the underlying, with a fee as paid', async () => {
    expect(
      await readings([
        'Fills for May',
        'Date;Book;Side;Type;Strike;Expiry;Qty;Price;Fee',
        '30.04.2019;Target;Sell;C;2950;21.06.2019;20;41,5;13',
        '02.05.2019;;;future;;21.06.2019;-3;2920,25;',
        '02.05.2019;;Buy;underlying;;;50;2918;1,5',
      ]),
    ).toMatchObject([
      {
        date: '2019-04-30',
        fill: { book: 'target', type: 'call', strike: 2950, quantity: -20, price: 41.5, fee: 13 },
      },
      {
        date: '2019-05-02',
        fill: { type: 'future', expiry: '2019-06-21', quantity: -3, price: 2920.25, fee: 0 },
      },
      { fill: { type: 'underlying', quantity: 50, fee: 1.5 } },
    ]);
  });

  test('may name its contracts by symbol', async () => {
    expect(
      await readings([
        'date,symbol,quantity,price',
        '2019-05-01,SPXW190621P02800000,4,12',
        '2019-05-01,ESH0,1,2930',
      ]),
    ).toMatchObject([
      { fill: { type: 'put', strike: 2800, expiry: '2019-06-21', root: 'SPXW' } },
      { fill: { type: 'future', root: 'ES', month: '2020-03' } },
    ]);
  });

  test('reports each bad row by itself, and guesses no date', async () => {
    expect(
      (
        await readings([
          'date,type,strike,expiry,quantity,price,side',
          '05/02/2019,call,2950,2019-06-21,1,40,',
          '2019-05-02,swap,2950,2019-06-21,1,40,',
          '2019-05-02,call,2950,2019-06-21,1,,',
          '2019-05-02,call,2950,2019-06-21,-1,40,buy',
          '2019-05-02,call,2950,2019-06-21,1,40,',
        ])
      ).map((reading) => reading.fault),
    ).toEqual([
      expect.stringMatching(/day and month either way/),
      expect.stringMatching(/must be call, put, future or underlying/),
      expect.stringMatching(/price is missing/),
      expect.stringMatching(/contradicts/),
      undefined,
    ]);
  });

  test('without fills says what it needs', async () => {
    await expect(read(['strike,bid,ask', '1,2,3'])).rejects.toThrow(/no column for type, quantity, price/);
    await expect(read(['Dear desk'])).rejects.toThrow(/needs a header row with date, type, strike/);
  });
});

describe("Interactive Brokers' reports", () => {
  const TRADES =
    'Trades,Header,DataDiscriminator,Asset Category,Currency,Symbol,Date/Time,Quantity,T. Price,C. Price';
  const statement = [
    'Statement,Header,Field Name,Field Value',
    'Statement,Data,Title,Activity Statement',
    'Open Positions,Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity,Mult,Cost Price,Cost Basis',
    'Open Positions,Data,Summary,Equity and Index Options,USD,SPX 20JUN19 2950 C,-12,100,41.5,-49800',
    'Open Positions,Data,Lot,Equity and Index Options,USD,SPX 20JUN19 2950 C,-12,100,41.5,-49800',
    `${TRADES},Proceeds,Comm/Fee,Basis,Realized P/L,MTM P/L,Code`,
    'Trades,Data,Order,Equity and Index Options,USD,SPX 20JUN19 2950 C,"2019-05-01, 10:31:07",-12,41.5,40,49800,-15.6,0,0,0,O;P',
    'Trades,Data,ClosedLot,Equity and Index Options,USD,SPX 20JUN19 2950 C,2019-04-01,12,30,,,,0,0,,ST',
    'Trades,SubTotal,,Equity and Index Options,USD,SPX 20JUN19 2950 C,,-12,,,49800,-15.6,0,0,0,',
    'Trades,Data,Order,Equity and Index Options,USD,SPXW 01MAY19 2900 P,"2019-05-01, 16:20:00",-2,0,0,0,0,0,0,0,C;Ep',
    'Trades,Data,Order,Stocks,USD,ACME,"2019-05-01, 11:00:00","1,200",20.125,20,-24150,-6,0,0,0,O',
    `${TRADES},Notional Value,Comm/Fee,Basis,Realized P/L,MTM P/L,Code`,
    'Trades,Data,Order,Futures,USD,ESM9,"2019-05-01, 10:31:09",7,2948.25,2923,-1031887.5,-14.35,0,0,0,O',
    'Financial Instrument Information,Header,Asset Category,Symbol,Description,Conid,Underlying,Multiplier,Expiry,Type,Strike',
    'Financial Instrument Information,Data,Equity and Index Options,SPX   190621C02950000,SPX 20JUN19 2950 C,1,SPX,100,2019-06-20,C,2950',
  ];

  test('an activity statement gives each order once, and not its expiries', async () => {
    const { layout, rows } = await read(statement);
    expect(layout).toBe('activity-statement');
    expect(rows).toMatchObject([
      { line: 7, reading: { date: '2019-05-01', fill: { ...CALL, quantity: -12, price: 41.5, fee: 15.6 } } },
      { reading: { passed: expect.stringMatching(/An expiry/) } },
      { names: ['ACME'], reading: { fill: { type: 'underlying', quantity: 1200, price: 20.125 } } },
      {
        names: ['ES'],
        reading: { fill: { type: 'future', month: '2019-06', multiplier: 50, quantity: 7, fee: 14.35 } },
      },
    ]);
  });

  test('and no order is lost where only some come with their executions', async () => {
    const row = (level: string, quantity: number) =>
      `Trades,Data,${level},Stocks,USD,ACME,2019-05-01,${quantity},20,20`;
    const quantities = async (...rows: string[]) =>
      (await readings([TRADES, ...rows])).map(({ fill }) => fill.quantity);
    const inPieces = [row('Order', 30), row('Trade', 10), row('Trade', 20)];
    expect(await quantities(...inPieces)).toEqual([10, 20]);
    expect(await quantities(...inPieces, row('Order', -5))).toEqual([30, -5]);
  });

  test('in any letter case', async () => {
    const shouted = statement.map((row) => row.replace(/^[^,]*,[^,]*/, (start) => start.toUpperCase()));
    expect(await readings(shouted)).toEqual(await readings(statement));
  });

  test('and its open positions, at their cost', async () => {
    expect(await readings(statement, 'positions')).toMatchObject([
      { fill: { ...CALL, quantity: -12, price: 41.5 } },
    ]);
  });

  const HEADER =
    'ClientAccountID|CurrencyPrimary|AssetClass|Symbol|UnderlyingSymbol|Multiplier|Strike|Expiry|Put/Call|IBExecID|DateTime|TradeDate|TransactionType|Quantity|TradePrice|Taxes|IBCommission|Buy/Sell|LevelOfDetail';
  const option = (id: string, kind: string, quantity: number, side: string, level = 'EXECUTION') =>
    `U1|USD|OPT|SPX   190621C02950000|SPX|100|2950|20190620|C|${id}|20190501;103107|20190501|${kind}|${quantity}|41.5|-0.5|-6|${side}|${level}`;
  const flex = [
    option('', '', -12, 'SELL', 'ORDER'),
    option('e.1', 'ExchTrade', -5, 'SELL'),
    option('e.2', 'ExchTrade', -7, 'SELL'),
    option('', 'TradeCancel', 7, 'SELL (Ca.)'),
    'U1|USD|FUT|ESM9|ES|50||20190621||e.3|20190430;181500|20190501|ExchTrade|7|2948.25|0|-14.35|BUY|EXECUTION',
    'U1|USD|CASH|EUR.USD||1||||e.4|20190501;090000|20190501|ExchTrade|1000|1.12|0|-2|BUY|EXECUTION',
  ];
  const expected = [
    { id: 'execution e.1', date: '2019-05-01', fill: { ...CALL, quantity: -5, fee: 6.5 } },
    { passed: 'Cancelled by the broker.' },
    { passed: 'Cancelled by the broker.' },
    { date: '2019-05-01', fill: { type: 'future', root: 'ES', expiry: '2019-06-21', quantity: 7 } },
    { passed: expect.stringMatching(/CASH/) },
  ];
  const others = [
    'ClientAccountID|CurrencyPrimary|Symbol|Quantity|MarkPrice|CostBasisPrice',
    'U1|USD|ESM9|7|2923|2948.25',
  ];

  test('a Flex CSV gives executions less those cancelled, among other sections', async () => {
    expect(await readings([...others, HEADER, ...flex].map(quotedRow))).toMatchObject(expected);
  });

  test('a cancellation is matched however its minus sign is written', async () => {
    const rows = flex.map((row) => row.replace('|-7|', '|(7)|'));
    expect(await readings([HEADER, ...rows].map(quotedRow))).toMatchObject(expected);
  });

  test('with header and trailer records too', async () => {
    const framed = [
      'BOF|U1|Fills',
      'BOS|TRNT|Trades',
      `HEADER|TRNT|${HEADER}`,
      ...flex.map((row) => `DATA|TRNT|${row}`),
      'EOS|TRNT|6',
      'EOF|U1',
    ];
    expect(await readings(framed.map(quotedRow))).toMatchObject(expected);
  });

  test('and as XML, unless it is cut short', async () => {
    const names = HEADER.replace('AssetClass', 'assetCategory').replaceAll('/', '').split('|');
    const trades = flex.slice(1).map(
      (row) =>
        `<Trade ${row
          .split('|')
          .map((cell, i) => `${names[i]}="${cell}"`)
          .join(' ')} />`,
    );
    const xml = [
      '<FlexQueryResponse queryName="a &amp; b"><Trades>',
      ...trades,
      '</Trades></FlexQueryResponse>',
    ];
    expect(await readings(xml)).toMatchObject(expected);
    await expect(read(xml.slice(0, -1))).rejects.toThrow(/cut short/);
  });

  test('a cancellation of a fill from another report is not passed over', async () => {
    expect(await readings([HEADER, flex[3]].map(quotedRow))).toMatchObject([
      { fault: expect.stringMatching(/cancels a fill/) },
    ]);
  });
});
