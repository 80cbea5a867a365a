"""The converged GQ_2 hedge and its EDL, with the inner integrals by Gauss-Legendre in log strike."""

import json
import sys
import timeit

import numpy as np
from scipy.special import roots_legendre

from merton_model import Merton

INNER_NODES = 200

spec = json.load(sys.stdin)
model = Merton(spec["model"])
spot, target, (first, second) = spec["spot"], spec["target"], spec["rungs"]


def rule(count, low, high):
    nodes, weights = roots_legendre(count)
    return low + (high - low) * (nodes + 1) / 2, weights * (high - low) / 2


def edl():
    u1, u2 = first["maturity"], second["maturity"]
    density = lambda strikes: model.gamma(strikes, target["strike"], target["maturity"] - u1)
    left = rule(INNER_NODES, np.log(spot / 50), np.log(first["minStrike"]))
    right = rule(INNER_NODES, np.log(first["maxStrike"]), np.log(spot * 50))
    tails = np.exp(np.concatenate([left[0], right[0]]))
    tail_weights = np.concatenate([left[1], right[1]]) * tails * density(tails)
    strikes1, weights1 = rule(first["nodes"], first["minStrike"], first["maxStrike"])
    strikes2, weights2 = rule(second["nodes"], second["minStrike"], second["maxStrike"])
    weights1 = weights1 * density(strikes1)
    weights2 = weights2 * (model.gamma(strikes2[:, None], tails, u1 - u2) @ tail_weights)
    hedge = weights1 @ model.call(spot, strikes1, u1) + weights2 @ model.call(spot, strikes2, u2)
    return float(model.call(spot, target["strike"], target["maturity"]) - hedge)


print(json.dumps({"edl": edl(), "ms": 1000 * float(np.median(timeit.repeat(edl, number=1, repeat=51)))}))
