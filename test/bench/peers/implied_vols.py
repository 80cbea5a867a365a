"""QuantLib's implied vol of each option, to 1e-10."""
import json
import math
import statistics
import sys
import time

import QuantLib as ql

options = [
    (ql.Option.Call if o["type"] == "call" else ql.Option.Put, o["strike"], o["forward"], o["price"], o["discount"], math.sqrt(o["years"]))
    for o in json.load(sys.stdin)
]
no_guess = ql.nullDouble()


def solve():
    return [
        ql.blackFormulaImpliedStdDev(kind, strike, forward, price, discount, 0.0, no_guess, 1e-10 * root_years, 100) / root_years
        for kind, strike, forward, price, discount, root_years in options
    ]


times = []
for _ in range(7):
    start = time.perf_counter()
    vols = solve()
    times.append(1000 * (time.perf_counter() - start))
print(json.dumps({"ms": statistics.median(times), "vols": vols}))
