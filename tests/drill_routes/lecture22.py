import numpy as np
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq, minimize_scalar

import heatlib as hl
from drill_routes import INSULATED, function
from heatlib import Dirichlet


def ice_on_a_lake(p):
    def speed(X):
        return 2.2 * p.cold / X / 3e8 * 3600

    return 1000 * speed(p.first / 100), quad(lambda X: 1 / speed(X), p.first / 100, p.second / 100)[0]


def a_front_by_similarity(p):
    """A half-line with a cold end, scaled to be zero at the front. Then the budget of the whole solid."""
    plain = hl.HalfLine(p.kappa).solve(1)

    def u(t, x):
        return p.T * (plain(x, t) / plain(p.pace * np.sqrt(t), t) - 1)

    lost = 2 * p.kappa * (u(1, 1e-5) + p.T) / 1e-5  # by t = 1, of a flux that falls like 1/√t
    return u, (lost + quad(lambda x: u(1, x), 0, p.pace)[0]) / p.pace


def cole_and_hopf(p):
    x, k = np.arange(64) * 2 * np.pi / p.a / 64, p.a * np.arange(33)

    def change(t, u):
        return np.fft.irfft(-p.kappa * k**2 * np.fft.rfft(u) - 0.5j * k * np.fft.rfft(u**2))

    times = (0, 1 / (p.kappa * p.a**2))
    solution = solve_ivp(
        change, times, function(p.f)(x), "DOP853", rtol=1e-9, atol=1e-9, dense_output=True
    ).sol
    return (
        lambda x: p.top * np.exp(-quad(function(p.f), 0, x)[0] / (2 * p.kappa)),
        lambda t, x: (np.fft.rfft(solution(t)) * np.exp(1j * k * x) @ np.where(k, 2, 1)).real / 64,
    )


def a_shock_between_two_speeds(p):
    """A travelling wave, whose speed and shape come from the conservation law."""
    speed = (p.behind**2 / 2 - p.ahead**2 / 2) / (p.behind - p.ahead)

    def change(_, u):
        return (u**2 / 2 - speed * u - (p.ahead**2 / 2 - speed * p.ahead)) / p.kappa

    def u(t, x):
        return solve_ivp(change, (0, x - speed * t), [(p.behind + p.ahead) / 2], rtol=1e-9).y[0, -1]

    def phi(t, x):
        def smoothed(y):
            return hl.heat_kernel(x - y, t, p.kappa) * np.exp(-p.behind * y / (2 * p.kappa))

        return quad(smoothed, -12, 12, points=[x])[0]

    return phi, u, speed


def growth_against_diffusion(p):
    right = INSULATED if "wall" in p.end else Dirichlet(0)

    def growth(L):
        return p.g - p.kappa * hl.Rod(L, right=right).eigenvalues(1)[0]

    slowest = minimize_scalar(lambda a: p.kappa * a + p.g / a, bounds=(0.01, 10), options={"xatol": 1e-9})
    return growth, brentq(growth, 0.1, 100), slowest.fun
