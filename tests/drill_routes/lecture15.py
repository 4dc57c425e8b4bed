import numpy as np
from scipy.optimize import brentq, fsolve

import heatlib as hl


def one_step(values, scheme, dt, kappa=1, dx=1):
    def start(x):
        return np.interp(x, dx * np.arange(5), np.array(values, float))

    u = hl.finite_differences(hl.Rod(4 * dx, kappa), start, until=dt, steps=1, intervals=4, scheme=scheme)
    return u(dx * np.arange(1, 4), dt)


def one_step_by_hand(p):
    return [one_step(values, "explicit", p.dt, p.kappa, p.dx) for values in ([0, 0, 1, 0, 0], p.old)]


def an_implicit_step(p):
    return [one_step([0, p.a, p.b, p.c, 0], "implicit", p.ratio)]


def plan_a_stable_run(p):
    def longest(count):
        return 2 / abs(p.kappa * np.diff([-1, 1, -1], 2)[0] / (p.L / count) ** 2)

    dt = longest(p.intervals)
    return dt, np.ceil(60 * p.minutes / dt - 1e-6), p.finer * dt / longest(p.finer * p.intervals)


def what_a_scheme_does_to_a_wave(p):
    one = np.eye(p.points)
    share = {"forward Euler": 0, "backward Euler": 1, "Crank–Nicolson": 0.5}[p.scheme]
    second = np.roll(one, 1, 0) - 2 * one + np.roll(one, -1, 0)
    wave = np.cos(2 * np.pi * np.arange(p.points) / p.points)

    def factor(r):
        return np.linalg.solve(one - share * r * second, (one + (1 - share) * r * second) @ wave)[0]

    return factor, np.digitize(factor(p.ratio), [0, -1])


def stability_with_a_loss(p):
    def rate(phi):
        wave = np.cos(phi * np.arange(-1, 2))
        return p.gamma - p.kappa * np.diff(wave, 2)[0] / p.dx**2

    rates = np.array([rate(phi) for phi in np.linspace(0, np.pi, 19)])
    return rate, brentq(lambda dt: np.abs(1 - dt * rates).max() - 1, 1e-6, 1)


def the_order_from_three_runs(p):
    def misses(unknowns):
        limit, error, order = unknowns
        return limit + error * (p.most / np.array([p.few, p.more, p.most])) ** order - readings

    readings = [p.coarse, p.medium, p.fine]
    _, error, order = fsolve(misses, [p.fine, 0.03, 1.5])
    return order, error, brentq(lambda steps: error * (p.most / steps) ** order - p.goal, 1, 1e6)
