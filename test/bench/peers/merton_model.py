"""Merton calls in NumPy, for the peers beside this file. Spots and strikes broadcast; jump counts are a last axis."""

import numpy as np
from scipy.special import ndtr
from scipy.stats import norm, poisson


class Merton:
    def __init__(self, model):
        self.r, self.q, self.sigma = model["rate"], model["dividendYield"], model["sigma"]
        self.intensity, self.mean, self.stdev = model["jumpIntensity"], model["jumpMean"], model["jumpStdev"]
        self.compensator = self.intensity * np.expm1(self.mean + self.stdev**2 / 2)

    def terms(self, spot, strike, years):
        expected = self.intensity * years
        jumps = np.arange(poisson.isf(1e-12, expected) + 1)
        growth = np.exp((self.r - self.q - self.compensator) * years + jumps * (self.mean + self.stdev**2 / 2))
        deviation = np.sqrt(self.sigma**2 * years + jumps * self.stdev**2)
        d1 = (np.log(np.divide(spot, strike))[..., None] + np.log(growth)) / deviation + deviation / 2
        return np.exp(-self.r * years) * poisson.pmf(jumps, expected), growth, deviation, d1

    def call(self, spot, strike, years):
        if years < 1e-12:
            return np.maximum(spot - strike, 0)
        weight, growth, deviation, d1 = self.terms(spot, strike, years)
        return spot * (ndtr(d1) @ (weight * growth)) - strike * (ndtr(d1 - deviation) @ weight)

    def delta(self, spot, strike, years):
        weight, growth, _, d1 = self.terms(spot, strike, years)
        return ndtr(d1) @ (weight * growth)

    def gamma(self, spot, strike, years):
        weight, growth, deviation, d1 = self.terms(spot, strike, years)
        return norm.pdf(d1) @ (weight * growth / deviation) / spot
