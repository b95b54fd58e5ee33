"""Times SciPy's SLSQP, with exact gradients, on the portfolio problems that arrive as JSON on standard input."""

import json
import sys
import time

import numpy as np
from scipy.optimize import minimize

# The coefficients arrive divided by the scale, so this stops about as near the optimum as a gap of 1e-6.
OPTIONS = {"ftol": 1e-8, "maxiter": 1000}


def solve(problem: dict) -> dict:
    """The first start is equal weights, and the others are uniform on the simplex."""
    returns = np.array(problem["returns"]).T.copy()
    periods, assets = returns.shape
    k = np.array(problem["coefficients"])
    random = np.random.default_rng(1)
    started = time.perf_counter()
    mean = returns.mean(axis=0)
    centred = returns - mean
    linear, square, cube, fourth = -k[0] * mean, k[1] / (periods - 1), -k[2] / periods, k[3] / periods

    def value_and_gradient(weights: np.ndarray) -> tuple:
        u = centred @ weights
        value = linear @ weights + (u * u) @ (square + u * (cube + u * fourth))
        return value, linear + (u * (2 * square + u * (3 * cube + 4 * fourth * u))) @ centred

    ones = np.ones(assets)
    budget = {"type": "eq", "fun": lambda weights: weights.sum() - 1, "jac": lambda weights: ones}
    best = np.inf
    for index in range(problem["starts"]):
        start = ones / assets if index == 0 else random.dirichlet(ones)
        end = minimize(
            value_and_gradient, start, jac=True, method="SLSQP",
            bounds=[(0, None)] * assets, constraints=budget, options=OPTIONS,
        ).x.clip(min=0)
        # SLSQP may end slightly outside the simplex, where the score is not that of a portfolio.
        best = min(best, value_and_gradient(end / end.sum())[0])
    return {"seconds": time.perf_counter() - started, "score": -best}


problems = json.load(sys.stdin)
solve({**problems[0], "returns": problems[0]["returns"][:5], "starts": 1})  # Warm up.
json.dump([solve(problem) for problem in problems], sys.stdout)
