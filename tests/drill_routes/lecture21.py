import itertools

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.stats import binom, norm

import heatlib as hl


def from_steps_to_a_diffusivity(p):
    turn = np.polynomial.Polynomial([p.chance, 1 - 2 * p.chance, p.chance])
    chances = (turn**p.rate).coef  # after one second
    mean_square = chances @ (p.step * np.arange(-p.rate, p.rate + 1)) ** 2
    return mean_square / 2, p.reach**2 / mean_square


def an_unfair_coin(p):
    rights = np.arange(p.steps + 1)
    chances, places = binom.pmf(rights, p.steps, p.right), p.step * (2 * rights - p.steps)
    mean = chances @ places
    return mean, np.sqrt(chances @ (places - mean) ** 2)


def caught_by_a_wall(p):
    density = hl.HalfLine(p.kappa).solve(hl.Impulse(p.a))
    cooled = hl.HalfLine(p.kappa).solve(1)
    return (
        lambda t, x: density(x, t),
        lambda t: quad(density, 0, 20 * p.a, args=(t,), points=[p.a])[0],
        brentq(lambda t: 100 * (1 - cooled(p.a, t)) - p.caught, 0.01, 1e4),
    )


def count_the_paths(p):
    places = np.cumsum(list(itertools.product([-1, 1], repeat=p.steps)), axis=1)
    arrives = places[:, -1] == p.j
    bell = 2 * norm.pdf(p.j, scale=places[:, -1].std())
    return arrives.mean(), bell, np.sum(arrives & (places.min(axis=1) > -p.a))


def the_gamblers_ruin(p):
    moves = (np.eye(p.L, k=1) + np.eye(p.L, k=-1)) / 2  # among the purses 1 to L
    visits = np.linalg.inv(np.eye(p.L - 1) - moves[:-1, :-1])[p.mine - 1]
    moves[-1, -2] = 1
    return visits[-1] / 2, visits.sum(), np.linalg.inv(np.eye(p.L) - moves)[p.mine - 1].sum()


def walkers_on_a_plate(p):
    crowd = np.zeros((3, 5))
    crowd[1, " ABC".index(p.start)] = 1
    for _ in range(60):
        walking = np.pad(crowd[1:2, 1:4], 1)
        crowd += sum(np.roll(walking, way, axis) for way in (1, -1) for axis in (0, 1)) / 4 - walking
    prizes = np.where(np.arange(5) == 0, p.hot, p.cold)
    mean = np.sum(crowd * prizes)
    return crowd[:, 0].sum(), mean, np.sum(crowd * (prizes - mean) ** 2) / p.error**2
