import { expect, test } from 'vitest';
import { targetsIn } from '#core/import/positions/book-file.ts';
import { readRecords } from './read.ts';

const read = async (text: string) => targetsIn(await readRecords(text, 'book'));
const BOOK = [
  { type: 'call', strike: 6500.5, expiry: '2027-03-19', quantity: -100 },
  { type: 'put', strike: 6000, expiry: '2027-06-04', quantity: 40 },
];

test.each([
  'type,strike,expiry,quantity\ncall,6500.5,2027-03-19,-100\nput,6000,2027-06-04,40',
  '\uFEFFMy book\r\n\r\nQty;Expiration Date;Strike Price;Call/Put\r\n-100;19.03.2027;6500,5;C\r\n40;04.06.2027;6000;P\r\n',
  'Side\tContracts\tRight\tStrike\tExpiry\nShort\t100\tC\t6,500.50\t3/19/2027\nLong\t40\tP\t6,000\t6/4/2027',
])('%j is the same book', async (text) => {
  expect(await read(text)).toEqual(BOOK);
});

test.each([
  ['', /is empty/],
  ['Dear desk', /not a book/],
  ['type,strike,expiry,quantity', /options under it/],
  [`type,strike,expiry,quantity${'\ncall,1,2027-03-19,1'.repeat(201)}`, /must list 1 to 200/],
  ['type,strike,expiry,quantity\ncall,1,2027-03-19,-1,200', /line 2: It has more cells than the header/],
  ['type,strike,expiry,quantity\nswap,1,2027-03-19,1', /line 2: "swap.*" must be a call or a put/],
  ['type,strike,expiry,quantity\ncall,1,03/04/2027,1', /day and month either way/],
  ['type,strike,expiry,quantity\ncall,x,2027-03-19,1', /"x" under "strike" is not a number/],
  ['type;strike;expiry;quantity\ncall;6.500;2027-03-19;1', /decimals or for thousands/],
  ['type,strike,expiry,quantity,side\ncall,1,2027-03-19,-1,long', /contradicts/],
])('%j is refused with the cause', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
