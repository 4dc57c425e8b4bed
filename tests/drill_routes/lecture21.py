import itertools

import numpy as np


def count_the_paths(p):
    return [np.mean([sum(path) == p.j for path in itertools.product([-1, 1], repeat=p.steps)])]


def from_steps_to_a_diffusivity(p):
    chances = (np.polynomial.Polynomial([0.5, 0, 0.5]) ** p.rate).coef  # after one second
    mean_square = chances @ (p.step * np.arange(-p.rate, p.rate + 1)) ** 2
    return mean_square / 2, p.reach**2 / mean_square


def the_gamblers_ruin(p):
    inner = p.mine + p.yours - 1
    visits = np.linalg.inv(np.eye(inner) - (np.eye(inner, k=1) + np.eye(inner, k=-1)) / 2)[p.mine - 1]
    return visits[-1] / 2, visits.sum()
