import { describe, expect, it } from 'vitest';
import { markContract } from '#core/market/marks.ts';
import { buildMarket, changeQuotes, knownChain } from '#test/support/market.ts';
import { fixture, read } from '../import/read.ts';

describe("an exchange's mark that leaves its smile", async () => {
  const { snapshots } = await read(fixture('markvol'), { mappings: [{ markVol: 'markVol' }] });
  const markIn = (snapshot, strike = 60_000) => {
    const market = buildMarket(snapshot);
    const series = market.series.find(({ expiry }) => expiry === '2023-12-29');
    return { ...markContract(market, { ...series, type: 'call', strike }), warnings: market.warnings };
  };

  it('does not set the price on a wide quote, and says so', () => {
    const mark = markIn(snapshots[0]);
    expect(mark).toMatchObject({ source: 'surface', vol: expect.closeTo(0.75, 2) });
    expect(Math.abs(mark.price - 11_447)).toBeLessThan(10);
    expect(mark.doubt).toMatch(/60,000 call, at a vol of 55.0%, is far from its smile/);
    expect(mark.warnings.join()).toContain('for 2 contracts, first the 60,000 call of 2023-12-29');
  });

  it('leaves its neighbours, and the next day, as they are', () => {
    for (const mark of [markIn(snapshots[0], 70_000), markIn(snapshots[1])]) {
      expect(mark).toMatchObject({ source: 'quote', vol: 0.75 });
      expect(mark.doubt).toBeUndefined();
    }
  });

  it('stands where a tight quote bears it out', () => {
    const tight = changeQuotes(
      snapshots[0],
      ({ markVol, type }) => markVol === 0.55 && type === 'call' && { bid: 7450, ask: 7530 },
    );
    expect(markIn(tight)).toMatchObject({ source: 'quote', vol: 0.55 });
  });
});

it('warns of a rate set far from what parity implies', () => {
  const warningsAt = (rate) => buildMarket(knownChain({ rate: 0.04 }).snapshot, { rate }).warnings.join();
  expect(warningsAt(0.4)).toContain('40.0%, is far from the 4.0%');
  expect(warningsAt(0.05)).not.toContain('is far from');
});

describe('tight parity', () => {
  const FORWARDS = [15.6, 16, 17.6, 18.6, 19.4, 19.9, 20.1];

  it.each(['VIX', 'OILFUT'])('fixes the forwards of %s on a curve too steep for any carry', async (name) => {
    const { snapshot } = await read(fixture('17'));
    const { series } = buildMarket({ ...snapshot, underlying: name });
    expect(series.map(({ forward }) => forward)).toEqual(FORWARDS.map((one) => expect.closeTo(one, 1)));
    if (name === 'VIX') for (const { atmVol } of series) expect(atmVol).toBeCloseTo(0.8, 1);
  });

  it('overrules a stated forward, with a warning, but not one that it allows', () => {
    const { snapshot, truth } = knownChain();
    const stating = (shift) =>
      buildMarket({
        ...snapshot,
        series: snapshot.series.map((one, i) => ({
          ...one,
          statedForward: i === 2 ? shift * truth(buildMarket(snapshot).series[2].years).forward : null,
        })),
      });
    const [wrong, right] = [stating(1.03), stating(1.0001)];
    expect(wrong.series[2].forward).toBeCloseTo(truth(wrong.series[2].years).forward, 1);
    expect(wrong.warnings).toEqual([expect.stringContaining("rule out the file's forward for 1 expiry")]);
    expect(right).toMatchObject({ warnings: [], series: { 2: { forwardSource: 'future' } } });
  });
});
