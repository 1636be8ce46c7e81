"""The food-web workloads in SciPy and Numba. Reads one as JSON, and prints its time and answer."""

import json
import sys
import time

import numpy as np
from numba import njit
from scipy import integrate

CHAIN_START = np.array([0.8, 0.2, 9.0])
# Dormand and Prince's stages, and their error weights.
STAGES = np.zeros((6, 6))
for row, weights in enumerate(
    [
        [1 / 5],
        [3 / 40, 9 / 40],
        [44 / 45, -56 / 15, 32 / 9],
        [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
        [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
        [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
    ]
):
    STAGES[row, : row + 1] = weights
ERROR = np.array([71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40])


def chain(n, _, k):
    plant, vole, owl = n
    grazed, hunted = 5 * plant * vole / (1 + 3 * plant), 0.1 * vole * owl / (1 + 2 * vole)
    return plant * (1 - plant / k) - grazed, grazed - hunted - 0.4 * vole, hunted - 0.01 * owl


def sweep_scipy(work: dict) -> list:
    """Each value's greatest late abundance of the plant."""
    times = np.linspace(0, work["horizon"], work.get("points", 2001))
    tolerance = dict(rtol=work["tolerance"], atol=1e-3 * work["tolerance"], mxstep=100_000)
    paths = [integrate.odeint(chain, CHAIN_START, times, args=(k,), **tolerance) for k in work["values"]]
    return [path[len(times) // 2 :, 0].max() for path in paths]


@njit
def chain_growth(logs, out, rates):
    plant, vole, owl = np.exp(logs[0]), np.exp(logs[1]), np.exp(logs[2])
    grazing, hunting = 5 / (1 + 3 * plant), 0.1 / (1 + 2 * vole)
    out[0] = 1 - plant / rates[0] - grazing * vole
    out[1] = grazing * plant - hunting * owl - 0.4
    out[2] = hunting * vole - 0.01


@njit
def web_growth(logs, out, rates):
    r, death, consumers, resources, attack, handling, efficiency = rates
    n = np.exp(logs)
    busy = np.ones(len(n))
    for link in range(len(attack)):
        busy[consumers[link]] += attack[link] * handling[link] * n[resources[link]] ** 2
    for i in range(len(n)):
        out[i] = r[i] * (1 - n[i]) - death[i]
    for link in range(len(attack)):
        met = attack[link] * n[resources[link]] / busy[consumers[link]]
        out[consumers[link]] += efficiency[link] * met * n[resources[link]]
        out[resources[link]] -= met * n[consumers[link]]


@njit
def dormand_prince(growth, rates, start, horizon, tolerance):
    """EcoStab's explicit method, in logarithms. Returns the last abundances, and each species' greatest in the second half."""
    size = len(start)
    state, trial, slopes, most = np.log(start), np.empty(size), np.empty((7, size)), np.full(size, -np.inf)
    now, step = 0.0, 1e-3
    growth(state, slopes[0], rates)
    while now < horizon:
        step = min(step, horizon - now)
        for stage in range(6):
            for i in range(size):
                change = 0.0
                for known in range(stage + 1):
                    change += STAGES[stage, known] * slopes[known, i]
                trial[i] = state[i] + step * change
            growth(trial, slopes[stage + 1], rates)
        error = 0.0
        for i in range(size):
            own = 0.0
            for stage in range(7):
                own += ERROR[stage] * slopes[stage, i]
            error = max(error, abs(own))
        error = error * step / tolerance
        if error <= 1:
            now += step
            for i in range(size):
                state[i], slopes[0, i] = trial[i], slopes[6, i]
                if now > horizon / 2:
                    most[i] = max(most[i], state[i])
        step *= min(5.0, max(0.1, 0.88 * (error + 1e-300) ** (-3 / 16)))
    return np.exp(state), np.exp(most)


def sweep_numba(work: dict) -> list:
    runs = (dormand_prince(chain_growth, (k,), CHAIN_START, float(work["horizon"]), 1e-7) for k in map(float, work["values"]))
    return [most[0] for _, most in runs]


def body_size_rates(work: dict) -> tuple:
    size, (consumers, resources) = work["size"], np.array(work["links"]).T
    diet = np.zeros((size, size))
    diet[consumers, resources] = consumers != resources
    levels = np.linalg.solve(np.eye(size) - diet / np.maximum(diet.sum(1), 1)[:, None], np.ones(size))
    foods = np.bincount(consumers, minlength=size)
    death = np.where(foods > 0, 0.314 * 10 ** (-0.25 * (levels - 1)), 0)
    efficiency, most = np.where(foods[resources] > 0, 0.85, 0.45), 8 * death[consumers]
    attack = most / (foods[consumers] * efficiency * 0.25)
    return (foods == 0) * 1.0, death, consumers.copy(), resources.copy(), attack, efficiency / most, efficiency


def web_scipy(work: dict) -> list:
    """The last abundances. Rates are summed link by link, which is quicker in NumPy than by matrices."""
    r, death, consumers, resources, attack, handling, efficiency = body_size_rates(work)
    size = work["size"]

    def growth(logs, _):
        n = np.exp(logs)
        food = n[resources]
        met = attack * food
        met /= (1 + np.bincount(consumers, handling * met * food, size))[consumers]
        return r * (1 - n) - death + np.bincount(consumers, efficiency * met * food, size) - np.bincount(resources, met * n[consumers], size)

    times = np.linspace(0, work["horizon"], 2001)
    return np.exp(integrate.odeint(growth, np.zeros(size), times, rtol=1e-13, atol=work["tolerance"], mxstep=100_000)[-1]).tolist()


def web_scipy_matrices(work: dict) -> list:
    """The same with a matrix for each rate, as the model is usually written."""
    r, death, consumers, resources, *by_link = body_size_rates(work)
    attack, handling, efficiency = matrices = np.zeros((3, work["size"], work["size"]))
    matrices[:, consumers, resources] = by_link

    def growth(_, logs):
        n = np.exp(logs)
        met = attack * n**2
        eaten = met / (1 + (handling * met).sum(1))[:, None]
        return r * (1 - n) - death + (efficiency * eaten).sum(1) - n @ eaten / n

    times = np.linspace(0, work["horizon"], 2001)
    solved = integrate.solve_ivp(growth, times[[0, -1]], np.zeros(work["size"]), "LSODA", times, rtol=1e-13, atol=work["tolerance"])
    return np.exp(solved.y[:, -1]).tolist()


def web_numba(work: dict) -> list:
    return dormand_prince(web_growth, body_size_rates(work), np.ones(work["size"]), float(work["horizon"]), 1e-8)[0].tolist()


if __name__ == "__main__":
    given = json.load(sys.stdin)
    workload = globals()[sys.argv[1]]
    # Compiling is not timed.
    workload(given | dict(horizon=1))
    seconds = []
    for _ in range(given.get("rounds", 1)):
        start = time.perf_counter()
        answer = workload(given)
        seconds.append(time.perf_counter() - start)
    print(json.dumps({"seconds": float(np.median(seconds)), "answer": answer}))
