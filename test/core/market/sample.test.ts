import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { summariseMarket } from '#core/market/chain-view.ts';
import { sampleDates, sampleSnapshot } from '#core/market/sample/history.ts';
import { sampleCarry, sampleState, sampleVol } from '#core/market/sample/state.ts';
import { buildMarket } from '#test/support/market.ts';
import { cboeCsv } from '../../../samples/cboe-csv.ts';

const dates = sampleDates();

describe('the sample', () => {
  it('has a chain on each expiry day that it reaches', () => {
    const due = sampleSnapshot(dates[0]).series.filter(({ expiry }) => expiry <= dates.at(-1)!);
    expect(due).toHaveLength(14);
    for (const { expiry } of due) expect(dates).toContain(expiry);
    expect(() => sampleSnapshot('2025-09-27')).toThrow(/covers each Friday/);
  });

  it.each([0, 15, 30, 45, 60])('gives back its carry and vols, free of arbitrage, in week %d', (week) => {
    const state = sampleState(week);
    const { expiries, flags, warnings, synthetic } = summariseMarket(
      buildMarket(sampleSnapshot(dates[week])),
    );
    expect({ flags, warnings, synthetic }).toEqual({ flags: [], warnings: [], synthetic: true });
    for (const { years, forward, rate, atmVol } of expiries) {
      expect(Math.abs(forward - sampleCarry(state, years).forward)).toBeLessThan(0.25);
      expect(Math.abs(rate - state.rate)).toBeLessThan(0.001);
      expect(Math.abs(atmVol! - sampleVol(state, 0, years))).toBeLessThan(0.001);
    }
  });

  it('is shipped as the generator writes it', () => {
    const shipped = readFileSync(new URL('../../../samples/demo_quotedata.csv', import.meta.url), 'utf8');
    expect(shipped.replaceAll('\r\n', '\n')).toBe(cboeCsv(sampleSnapshot(dates[0])));
  });
});
