"""Errors of static and delta hedges on Merton paths, with percentiles at each step: valued directly, or by table."""

import json
import sys
import time

import numpy as np

from merton_model import Merton

TABLE_POINTS = 500

job = json.load(sys.stdin)
spec, paths = job["spec"], job["paths"]
model, target = Merton(spec["model"]), spec["target"]
dt = 1 / spec["simulation"]["stepsPerYear"]
expiry_steps = sorted(round(rung["maturity"] / dt) for rung in spec["rungs"])
# For each static method and expiry step, the strikes and weights.
strips = {
    method: {
        step: np.array([[leg["strike"], leg["weight"]] for leg in legs if round(leg["maturity"] / dt) == step]).T
        for step in {round(leg["maturity"] / dt) for leg in legs}
    }
    for method, legs in job["legs"].items()
}


def strip_value(spots, strip, years):
    return model.call(spots[:, None], strip[0], years) @ strip[1]


def live_value(spots, method, step):
    live = [strip_value(spots, strip, (end - step) * dt) for end, strip in strips[method].items() if end > step]
    return sum(live, np.zeros(len(spots)))


def tabulated(logs):
    grid = np.linspace(logs.min(), logs.max() + 1e-9, TABLE_POINTS)
    position = (logs - grid[0]) / (grid[1] - grid[0])
    cell = position.astype(np.intp)
    share = position - cell

    def evaluate(function):
        table = function(np.exp(grid))
        return table[cell] + share * np.diff(table)[cell]

    return evaluate


def experiment():
    random = np.random.default_rng(1)
    start = np.array([float(spec["spot"])])
    premium = model.call(start, target["strike"], target["maturity"])
    cash = {method: premium - live_value(start, method, 0) for method in strips}
    units = model.delta(start, target["strike"], target["maturity"])
    cash["delta"] = premium - units * start
    logs = np.full(paths, np.log(spec["spot"]))
    drift = (spec["simulation"]["drift"] - model.q - model.compensator - model.sigma**2 / 2) * dt
    exposure, rmse = {method: [] for method in cash}, {method: [] for method in cash}
    for step in range(1, expiry_steps[-1] + 1):
        logs += drift + model.sigma * np.sqrt(dt) * random.standard_normal(paths)
        jumps = random.poisson(model.intensity * dt, paths)
        hit = np.flatnonzero(jumps)
        logs[hit] += random.normal(jumps[hit] * model.mean, np.sqrt(jumps[hit]) * model.stdev)
        spots = np.exp(logs)
        evaluate = tabulated(logs) if job["tabulate"] else lambda function: function(spots)
        left = target["maturity"] - step * dt
        owed = evaluate(lambda at: model.call(at, target["strike"], left))
        units = units * np.exp(model.q * dt)
        for method in cash:
            cash[method] = cash[method] * np.exp(model.r * dt)
            if step in strips.get(method, {}):
                cash[method] = cash[method] + evaluate(lambda at: strip_value(at, strips[method][step], 0))
            held = units * spots if method == "delta" else evaluate(lambda at: live_value(at, method, step))
            errors = cash[method] + held - owed
            exposure[method].append(np.exp(-model.r * step * dt) * np.percentile(errors, [5, 95]))
            if step in expiry_steps:
                rmse[method].append(float(np.sqrt(np.mean(errors**2))))
        wanted = evaluate(lambda at: model.delta(at, target["strike"], left))
        cash["delta"] = cash["delta"] - (wanted - units) * spots
        units = wanted
    return rmse, {method: curve[-1].tolist() for method, curve in exposure.items()}


began = time.perf_counter()
rmse, last_exposure = experiment()
print(json.dumps({"ms": 1000 * (time.perf_counter() - began), "rmse": rmse, "lastExposure": last_exposure}))
