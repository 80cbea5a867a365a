import { z } from 'zod';
import { rowsSchema } from '../schemas.ts';
import { type Quote, type Series, seriesHeadSchema, type Snapshot, snapshotHeadSchema } from './snapshot.ts';

/** Where each figure of a quote sits in its row. Stored databases depend on this order. */
export const SLOT = {
  isPut: 0,
  strike: 1,
  bid: 2,
  ask: 3,
  last: 4,
  settlement: 5,
  markVol: 6,
  bidSize: 7,
  askSize: 8,
  volume: 9,
  openInterest: 10,
} as const;
export const QUOTE_WIDTH = 11;

export interface PackedSeries extends Omit<Series, 'quotes'> {
  /** `QUOTE_WIDTH` figures for each quote; NaN stands for null. */
  readonly quotes: Float64Array;
}

/** A snapshot that is cheap to store and to send to a worker. */
export interface PackedSnapshot extends Omit<Snapshot, 'series'> {
  readonly series: readonly PackedSeries[];
}

function areQuotes(figures: Float64Array): boolean {
  return figures.every((figure, i) => {
    const slot = i % QUOTE_WIDTH;
    if (slot === SLOT.isPut) return figure === 0 || figure === 1;
    return Math.abs(figure) !== Infinity && (slot !== SLOT.strike || figure > 0);
  });
}

const quoteBytesSchema = rowsSchema(QUOTE_WIDTH).refine(areQuotes, 'are not quotes');

/** Reads a snapshot whose quotes come as bytes. */
export const packedSnapshotSchema = snapshotHeadSchema.extend({
  series: z.array(seriesHeadSchema.extend({ quotes: quoteBytesSchema })),
});

export function packQuotes(quotes: readonly Quote[]): Float64Array {
  const packed = new Float64Array(quotes.length * QUOTE_WIDTH);
  quotes.forEach((quote, i) => {
    const at = i * QUOTE_WIDTH;
    packed[at + SLOT.isPut] = quote.type === 'put' ? 1 : 0;
    packed[at + SLOT.strike] = quote.strike;
    packed[at + SLOT.bid] = quote.bid ?? NaN;
    packed[at + SLOT.ask] = quote.ask ?? NaN;
    packed[at + SLOT.last] = quote.last ?? NaN;
    packed[at + SLOT.settlement] = quote.settlement ?? NaN;
    packed[at + SLOT.markVol] = quote.markVol ?? NaN;
    packed[at + SLOT.bidSize] = quote.bidSize ?? NaN;
    packed[at + SLOT.askSize] = quote.askSize ?? NaN;
    packed[at + SLOT.volume] = quote.volume ?? NaN;
    packed[at + SLOT.openInterest] = quote.openInterest ?? NaN;
  });
  return packed;
}

export function unpackQuotes({ quotes: packed }: Pick<PackedSeries, 'quotes'>): Quote[] {
  const figure = (at: number): number | null => (Number.isNaN(packed[at]) ? null : packed[at]);
  const quotes: Quote[] = [];
  for (let at = 0; at < packed.length; at += QUOTE_WIDTH) {
    quotes.push({
      type: packed[at + SLOT.isPut] ? 'put' : 'call',
      strike: packed[at + SLOT.strike],
      bid: figure(at + SLOT.bid),
      ask: figure(at + SLOT.ask),
      last: figure(at + SLOT.last),
      settlement: figure(at + SLOT.settlement),
      markVol: figure(at + SLOT.markVol),
      bidSize: figure(at + SLOT.bidSize),
      askSize: figure(at + SLOT.askSize),
      volume: figure(at + SLOT.volume),
      openInterest: figure(at + SLOT.openInterest),
    });
  }
  return quotes;
}

export function packSnapshot(snapshot: Snapshot): PackedSnapshot {
  return { ...snapshot, series: snapshot.series.map((one) => ({ ...one, quotes: packQuotes(one.quotes) })) };
}

export function unpackSnapshot(packed: PackedSnapshot): Snapshot {
  return { ...packed, series: packed.series.map((one) => ({ ...one, quotes: unpackQuotes(one) })) };
}

export function countQuotes({ series }: PackedSnapshot): number {
  return series.reduce((count, { quotes }) => count + quotes.length / QUOTE_WIDTH, 0);
}
