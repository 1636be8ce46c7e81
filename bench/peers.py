"""The workloads in NumPy, SciPy and pandas. Prints one's time and answer as JSON."""

import json
import sys
import time

import numpy as np
import pandas as pd
from scipy import integrate, optimize

# The quickest of NumPy's generators.
rng = np.random.Generator(np.random.SFC64(1))


def simulated_map(grid: int = 64, steps: int = 10_000, r: float = 1.0, k: float = 100.0) -> float:
    """Median biomass variance over the map, with both species' moments and extinction, as EcoStab has."""
    middles = (np.arange(grid) + 0.5) / grid
    alpha = np.stack([np.tile(middles, grid), np.repeat(middles, grid)])
    origin = k * (1 - alpha) / (1 - alpha[0] * alpha[1])
    n, work, alive = origin.copy(), np.empty_like(origin), np.empty(origin.shape, bool)
    sums, squares, product = np.zeros_like(n), np.zeros_like(n), np.zeros(grid * grid)
    for shock in rng.standard_normal((steps, 2, 1)):
        np.greater(n, 0, out=alive)
        np.multiply(alpha, n[::-1], out=work)
        work += n
        work *= -r / k
        work += 1 + r
        n *= work
        np.add(n, shock, out=n, where=alive)
        np.maximum(n, 0, out=n)
        sums += n
        product += np.multiply(n[0], n[1], out=work[0])
        squares += np.multiply(n, n, out=work)
    variance = (squares.sum(0) + 2 * product - sums.sum(0) ** 2 / steps) / (steps - 1)
    return float(np.median(variance))


def feasible_matrices(reps: int, size: int) -> tuple[np.ndarray, np.ndarray]:
    alpha = rng.uniform(0, 0.1, (reps, size, size))
    alpha[:, range(size), range(size)] = 1
    n = np.linalg.solve(alpha, np.ones((reps, size, 1)))
    feasible = (n > 0).all((1, 2))
    return alpha[feasible], n[feasible]


def matrices(reps: int = 300, size: int = 150) -> float:
    """Share that coexist: one batched solve, then the eigenvalues of the feasible ones."""
    alpha, n = feasible_matrices(reps, size)
    return float((np.linalg.eigvals(-n * alpha).real.max(1) < 0).sum() / reps)


def matrices_with_shortcut(reps: int = 300, size: int = 150) -> float:
    """The same, with EcoStab's Cholesky test in place of eigenvalues. It raises if one fails."""
    alpha, _ = feasible_matrices(reps, size)
    return len(np.linalg.cholesky(alpha + alpha.transpose(0, 2, 1))) / reps


def communities(reps: int = 2000, m: int = 12, steps: int = 1000, alpha: float = 0.5) -> float:
    """Median 1/sd of biomass. Assembly uses the symmetric form, and crowding is O(m)."""
    crowd = 1 + (m - 1) * alpha
    share = (np.full((m, m), alpha) + (1 - alpha) * np.eye(m)) / crowd
    rates = np.empty((0, m))
    while len(rates) < reps:
        r = rng.uniform(0.5, 3.5, (1000, m))
        root = np.sqrt(r)
        pulls = np.linalg.eigvalsh(root[:, :, None] * share * root[:, None, :])
        rates = np.concatenate([rates, r[abs(1 - pulls).max(1) < 0.95]])
    r = rates[:reps].T.copy()
    n, work, shocks = np.full((m, reps), 1 / m), np.empty((m, reps)), np.empty((m, reps))
    total, totals = n.sum(0), np.empty((steps, reps))
    for step in range(steps):
        np.multiply(n, -(1 - alpha) * m / crowd, out=work)
        work += 1 - total * (alpha * m / crowd)
        work *= r
        rng.standard_normal(out=shocks)
        shocks *= 0.1
        work += shocks
        n *= np.exp(work, out=work)
        total = n.sum(0, out=totals[step])
    return float(np.median(1 / totals[steps // 2 :].std(0, ddof=1)))


def growth_curves() -> float:
    """α₁₂ by least squares from one good start, where EcoStab tries six. LSODA is SciPy's quickest solver here."""
    plots = [(rows.day.to_numpy(float), rows[["a", "b"]].to_numpy()) for _, rows in pd.read_csv(sys.argv[2]).groupby("plot")]
    firsts = np.array([counts[0] for _, counts in plots])

    def misfit(values: np.ndarray) -> np.ndarray:
        r1, r2, k1, k2, a12, a21 = values[:6]
        starts = np.zeros_like(firsts)
        starts[firsts > 0] = np.exp(values[6:])

        def slope(n: np.ndarray, _: float) -> tuple[float, float]:
            return r1 * n[0] * (1 - (n[0] + a12 * n[1]) / k1), r2 * n[1] * (1 - (n[1] + a21 * n[0]) / k2)

        return np.concatenate([(integrate.odeint(slope, start, days) - counts).ravel() for start, (days, counts) in zip(starts, plots)])

    guess = [1.2, 1.0, 200, 200, 0.5, 0.5, *np.log(firsts[firsts > 0])]
    return float(optimize.least_squares(misfit, guess, x_scale="jac", diff_step=1e-5).x[4])


def million_rows() -> float:
    """Median stability of the plots. EcoStab also works out the layout, and measures every species."""
    totals = pd.read_csv(sys.argv[2]).groupby(["plot", "year"]).cover.sum().groupby("plot")
    return float((totals.mean() / totals.std()).median())


if __name__ == "__main__":
    start = time.perf_counter()
    answer = globals()[sys.argv[1]]()
    print(json.dumps({"seconds": time.perf_counter() - start, "answer": answer, "version": np.__version__}))
