"""Merton's model fitted to implied vols with SciPy's least_squares, vectorised over quotes and jump counts."""
import json
import statistics
import sys
import time

import numpy as np
from scipy.optimize import least_squares
from scipy.special import gammaln, ndtr, pdtrik

quotes = json.load(sys.stdin)
years, moneyness, vol = (np.array([q[name] for q in quotes]) for name in ("years", "moneyness", "vol"))
strike, sign, root_years = np.exp(moneyness), np.where(moneyness >= 0, 1.0, -1.0), np.sqrt(years)


def black(log_forward, deviation):
    d = (log_forward - moneyness) / deviation + deviation / 2
    return sign * (np.exp(log_forward) * ndtr(sign * d) - strike * ndtr(sign * (d - deviation))), d


def vol_errors(params):
    sigma, intensity, mean, stdev = params
    expected, log_growth = intensity * years, mean + stdev**2 / 2
    # As many terms as we use: those that are likelier than 1e-8.
    jumps = np.arange(np.ceil(pdtrik(1 - 1e-8, expected.max())) + 1)[:, None]
    probability = np.exp(jumps * np.log(expected) - expected - gammaln(jumps + 1))
    terms, _ = black(jumps * log_growth - expected * np.expm1(log_growth), np.sqrt(sigma**2 * years + jumps * stdev**2))
    price = (probability * terms).sum(axis=0)
    deviation = vol * root_years
    for _ in range(30):
        value, d = black(0.0, deviation)
        step = np.log(price / value) * value * np.sqrt(2 * np.pi) * np.exp(d * d / 2)
        deviation = np.maximum(deviation + step, deviation / 2)
        if np.abs(step).max() < 1e-8:
            break
    return deviation / root_years - vol


atm = vol[np.abs(moneyness).argmin()]
times = []
for _ in range(5):
    start = time.perf_counter()
    # Our first starting point, bounds and stopping rule.
    fit = least_squares(
        vol_errors,
        [0.7 * atm, 0.5, -atm, 0.7 * atm],
        bounds=([0.3 * atm, 0.02, -1, 0.01], [1.5 * atm, 12, 0.7, 1]),
        ftol=1e-4,
    )
    times.append(1000 * (time.perf_counter() - start))
print(json.dumps({"ms": statistics.median(times), "rmsVolError": float(np.sqrt(np.mean(fit.fun**2)))}))
