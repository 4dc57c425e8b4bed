import numpy as np
from scipy.optimize import brentq

import heatlib as hl


def two_heaters(p):
    heaters = hl.Impulse(p.a, p.first), hl.Impulse(p.c, p.second)
    return [sum(hl.Rod(p.L, p.kappa, source=heater).solve(0).steady(p.place) for heater in heaters)]


def find_the_fault(p):
    def tent(place):
        return hl.Rod(p.L, source=hl.Impulse(place)).solve(0).steady(np.array([p.d, p.L - p.d, place]))

    place = brentq(lambda y: tent(y) @ [p.far, -p.near, 0], p.d, p.L - p.d)
    return place, p.near * tent(place)[2] / tent(place)[0]
