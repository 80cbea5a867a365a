"""A portfolio, daily delta and no hedge in the moving market, with percentiles on the same dates as ours.

What depends on the date alone (loadings, discount factors, the law of each step) is handed over ready made.
"""

import collections
import json
import sys
import time

import numpy as np
from scipy.special import ndtr

job = json.load(sys.stdin)
paths, moves, shape = job["paths"], job["moves"], job["shape"]
random = np.random.default_rng(1)


def normals():
    return random.standard_normal(paths)


def expiry_of(state, loads, carry_noise):
    own = loads["byLevel"] * state["level"] + loads["byTerm"] * state["term"]
    shock = loads["centre"] + loads["bySpot"] * state["log"] + loads["byStorm"] * state["storm"] + state["scale"] * own
    deviation = loads["least"] + loads["reach"] * (shock + np.sqrt(1 + shock * shock))
    growth = state["log"]
    if carry_noise is not None:
        growth = growth + loads["tenor"] * state["carry"] + loads["carryNoise"] * carry_noise
    rho = np.clip(shape["skew"] + loads["skewBySpot"] * state["log"] + moves["skew"] * state["skew"], -0.95, 0.95)
    stretch = shape["curvature"] / (deviation * np.sqrt(1 + deviation * deviation))
    return loads["forward"] * np.exp(growth), np.log(loads["forward"]) + growth, deviation, stretch, rho


def black_terms(expiry, option, ratio):
    _, log_forward, deviation, stretch, rho = expiry
    moneyness = np.log(option["strike"]) - log_forward
    u = stretch * moneyness
    total = deviation * np.sqrt((1 + rho * u + np.sqrt(1 + u * (u + 2 * rho))) / 2) * ratio
    return total / 2 - moneyness / total, total


def value(expiry, option, knots):
    stray = option["stray"]
    noise = stray["first"] * knots[stray["key"]] + stray["second"] * knots[stray["key"] + 1]
    d, total = black_terms(expiry, option, option["own"] * (1 + moves["markNoise"] * noise))
    sign = option["sign"]
    return option["size"] * sign * (expiry[0] * ndtr(sign * d) - option["strike"] * ndtr(sign * (d - total)))


def cash_delta(expiry, option):
    d, _ = black_terms(expiry, option, option["own"])
    return option["size"] * option["sign"] * expiry[0] * ndtr(option["sign"] * d)


def advance(state, step):
    size = np.sqrt(step["variance"]) * state["scale"]
    state["log"] += step["drift"] + size * (normals() - size / 2)
    hit = random.integers(paths, size=random.poisson(step["expectedJumps"] * paths))
    np.add.at(state["log"], hit, random.normal(step["jumpMean"], step["jumpDeviation"], len(hit)))
    for name, (kept, deviation) in step["factors"].items():
        state[name] = kept * state[name] + deviation * normals()


def experiment():
    state = {name: np.zeros(paths) for name in ["log", "level", "term", "skew", "carry"]}
    state["storm"] = normals()
    state["scale"] = np.exp(moves["storminess"] * (state["storm"] - moves["storminess"]))
    target, legs = job["target"], job["legs"]
    bank = {"held": -job["opening"]["held"], "delta": -job["opening"]["bare"], "unhedged": -job["opening"]["bare"]}
    units, rmse, exposure, carry_time = 0, {name: [] for name in bank}, {}, 0
    for index, stop in enumerate(job["stops"]):
        if index > 0:
            advance(state, stop["step"])
        level = job["spot"] * np.exp(state["log"])
        own_forward = expiry_of(state, stop["loadings"][target["expiry"]], None)
        if index > 0 and stop["observed"]:
            state["carry"] += job["carryMove"] * np.sqrt(stop["time"] - carry_time) * normals()
            carry_time, carry_noise, knots = stop["time"], normals(), collections.defaultdict(normals)
            discounted_spot = level * np.exp(job["spotNoise"] * normals())
            expiries = {i: expiry_of(state, loads, carry_noise) for i, loads in enumerate(stop["loadings"]) if loads}
            held = job["underlying"] * discounted_spot
            for leg in legs:
                if leg["maturity"] > stop["time"]:
                    held += value(expiries[leg["expiry"]], leg, knots)
                elif leg["maturity"] == stop["time"]:
                    paid = np.maximum(0, leg["sign"] * (discounted_spot * stop["growth"] - leg["strike"]))
                    bank["held"] = bank["held"] + leg["size"] * paid
            owed = value(expiries[target["expiry"]], target, knots)
            values = {"held": held + owed, "delta": units * level + value(own_forward, target, knots), "unhedged": owed}
            for name in bank:
                errors = bank[name] + values[name]
                exposure[name] = np.percentile(errors, [5, 95]).tolist()
                if stop["horizon"]:
                    rmse[name].append(float(np.sqrt(np.mean(errors**2))) / stop["discount"])
        wanted = -cash_delta(own_forward, target)
        bought = wanted - units * level
        bank["delta"] = bank["delta"] - bought - job["costRate"] * np.abs(bought)
        units = wanted / level
    return rmse, exposure


began = time.process_time()
rmse, last_exposure = experiment()
print(json.dumps({"cpuMs": 1000 * (time.process_time() - began), "rmse": rmse, "lastExposure": last_exposure}))
