import numpy as np


def one_step_by_hand(p):
    second = np.eye(5, k=1) - 2 * np.eye(5) + np.eye(5, k=-1)
    return [((np.eye(5) + p.ratio * second) @ np.array(p.old, float))[1:4]]


def plan_a_stable_run(p):
    zigzag = np.array([-1, 1, -1])
    return [
        2 / abs(p.kappa * np.diff(zigzag, 2)[0] / (10 * p.length / count) ** 2)
        for count in (p.intervals, 2 * p.intervals)
    ]


def what_a_scheme_does_to_a_wave(p):
    one, share = np.eye(p.points), {"forward Euler": 0, "backward Euler": 1, "Crank–Nicolson": 0.5}[p.scheme]
    second = p.ratio * (np.roll(one, 1, 0) - 2 * one + np.roll(one, -1, 0))
    wave = np.cos(2 * np.pi * np.arange(p.points) / p.points)
    return [np.linalg.solve(one - share * second, (one + (1 - share) * second) @ wave)[0]]
