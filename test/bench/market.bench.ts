import { fitMarket } from '#core/market/build-market.ts';
import { selectQuotes } from '#core/market/calibration.ts';
import { mertonCalibrator } from '#core/models/calibrators/merton.ts';
import { impliedVol } from '#core/models/implied-vol.ts';
import { priceAtVol } from '#core/market/market-quote.ts';
import { sampleState, sampleVol } from '#core/market/sample/state.ts';
import { linspace } from '#core/math/arrays.ts';
import { evenSample } from '#core/math/robust.ts';
import { buildMarket, knownChain } from '#test/support/market.ts';
import { type Figure, medianMs, runPeer } from './bench.ts';

// 35 expiries × 200 strikes × calls and puts, on the sample's surface, which no Merton model fits exactly.
const state = sampleState(0);
const { snapshot, truth, vol } = knownChain({
  days: linspace(Math.sqrt(20), Math.sqrt(700), 35).map((root) => Math.round(root ** 2)),
  strikes: linspace(750, 1148, 200),
  vol: (moneyness, years) => sampleVol(state, moneyness, years),
});
const market = buildMarket(snapshot);
const ms = (time: number) => `${time.toFixed(1)} ms`;

async function impliedVols(): Promise<Figure> {
  const options = market.series.flatMap(({ years, quotes }) =>
    quotes.map(({ type, strike }) => {
      const terms = truth(years);
      const exact = vol(Math.log(strike / terms.forward), years);
      return { type, strike, price: priceAtVol(type, strike, exact, terms), ...terms, exact };
    }),
  );
  const solve = () => options.map((option) => impliedVol(option.type, option.strike, option.price, option));
  const time = await medianMs(solve, 15, 5);
  const errorOf = (vols: (number | null)[]) =>
    Math.max(...vols.map((solved, i) => Math.abs((solved ?? 0) - options[i].exact)));
  const peer = runPeer('implied_vols.py', options);
  if (peer && errorOf(peer.vols) > 1e-8) throw new Error(`QuantLib's vols are off by ${errorOf(peer.vols)}.`);
  const error = errorOf(solve());
  return {
    work: `Implied vols of ${options.length.toLocaleString('en-US')} quotes`,
    measured:
      `${ms(time)}, largest error ${error.toExponential(0)}` +
      (peer ? `; QuantLib ${ms(peer.ms)} (${(peer.ms / time).toFixed(1)}×)` : ''),
    target: 'To 1e-10, no slower than QuantLib from Python',
    met: peer && error <= 1e-10 && time <= peer.ms,
  };
}

async function mertonCalibration(): Promise<Figure> {
  const quotes = evenSample(selectQuotes(market, {}), 1000);
  const time = await medianMs(() => mertonCalibrator.fit(quotes), 41, 40);
  const error = Math.sqrt(mertonCalibrator.fit(quotes).sumOfSquares / quotes.length);
  const peer = runPeer('merton_calibration.py', quotes);
  if (peer && Math.abs(error / peer.rmsVolError - 1) > 1e-3)
    throw new Error(`Our fit's error is ${error}, and SciPy's ${peer.rmsVolError}.`);
  return {
    work: `Merton calibration to ${quotes.length.toLocaleString('en-US')} quotes`,
    measured:
      ms(time) +
      (peer
        ? `; SciPy ${ms(peer.ms)} (${(peer.ms / time).toFixed(1)}×), both to ${(100 * error).toFixed(2)} vol points`
        : ''),
    target: "At least 10× SciPy's least_squares",
    met: peer && peer.ms / time >= 10,
  };
}

export default async function (): Promise<Figure[]> {
  return [
    await impliedVols(),
    await mertonCalibration(),
    {
      work: 'Forwards, smiles and both calibrations of a 14,000-quote chain',
      measured: ms(await medianMs(() => fitMarket(snapshot))),
      target: '',
      met: null,
    },
  ];
}
