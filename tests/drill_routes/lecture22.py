import numpy as np
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq, minimize_scalar

import heatlib as hl
from drill_routes import INSULATED, function
from heatlib import Dirichlet


def ice_on_a_lake(p):
    return [quad(lambda X: 3e8 / (2.2 * p.cold / X), p.first / 100, p.second / 100)[0] / 3600]


def cole_and_hopf(p):
    x, k = np.arange(64) * 2 * np.pi / p.a / 64, p.a * np.arange(33)

    def change(t, u):
        return np.fft.irfft(-p.kappa * k**2 * np.fft.rfft(u) - 0.5j * k * np.fft.rfft(u**2))

    times = (0, 1 / (p.kappa * p.a**2))
    solution = solve_ivp(
        change, times, function(p.f)(x), "DOP853", rtol=1e-9, atol=1e-9, dense_output=True
    ).sol
    return [lambda t, x: (np.fft.rfft(solution(t)) * np.exp(1j * k * x) @ np.where(k, 2, 1)).real / 64]


def growth_against_diffusion(p):
    right = INSULATED if "wall" in p.end else Dirichlet(0)
    critical = brentq(lambda L: p.kappa * hl.Rod(L, right=right).eigenvalues(1)[0] - p.g, 0.1, 100)
    return critical, minimize_scalar(
        lambda a: p.kappa * a + p.g / a, bounds=(0.01, 10), options={"xatol": 1e-9}
    ).fun
