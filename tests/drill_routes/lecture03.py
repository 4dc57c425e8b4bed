from scipy.optimize import brentq

import heatlib as hl
from drill_routes import function, slope


def estimate_a_time(p):
    def minutes(centimetres, kappa=p.kappa):
        return hl.Scales(centimetres / 100, 1e-6 * kappa).unscale(1, "minute").magnitude

    powers = [slope(minutes, 1) / minutes(1), slope(lambda kappa: minutes(1, kappa), 1) / minutes(1, 1)]
    return powers, minutes(p.d), brentq(lambda d: minutes(d) - 60 * p.hours, 1, 1000)


def scale_up_a_model(p):
    model, casting = (
        hl.Rod(L, kappa).solve(1).time_to(0.5, L / 2) for L, kappa in [(1, 1), (p.size, p.faster)]
    )
    return [p.minutes * casting / model]


def mistake_in_a_scaling(p):
    tau = hl.Scales(p.L, p.kappa).unscale(1, "s").magnitude
    return [
        [
            1 / tau,
            tau,
            p.v * p.L / p.kappa,
            8 * hl.Rod(p.L, p.kappa, source=p.source).solve(0).steady(p.L / 2),
        ]
    ]


def scale_a_problem(p):
    """Pe and Bi are those with which a unit rod has the real one's temperatures."""
    tau = hl.Scales(p.L, p.kappa).unscale(1, "s").magnitude
    U = p.held - p.ambient
    rod = hl.Rod(p.L, p.kappa, hl.Dirichlet(p.held), hl.Robin(p.h, p.ambient)).solve(0)
    tip = (rod.steady(p.L) - p.ambient) / U
    biot = brentq(lambda h: hl.Rod(1, 1, hl.Dirichlet(1), hl.Robin(h)).solve(0).steady(1) - tip, 1, 100)
    travel_time = p.L / p.v
    return [tau, U], [tau / travel_time, biot], lambda xi: (function(p.f)(p.L * xi) - p.ambient) / U


def choose_a_unit_of_temperature(p):
    def rod(length, flux):
        return hl.Rod(length, hl.Material(p.k, 1000, 1000), hl.Dirichlet(0), hl.Flux(flux)).solve(0)

    L = p.d / 100
    first, second = rod(L, p.q), rod(p.longer * L, p.q / p.weaker)
    ratio = second.steady(p.longer * L) / first.steady(L)
    half = first.steady(L) / 2
    slower = second.time_to(ratio * half, p.longer * L) / first.time_to(half, L)
    return first.steady(L), p.minutes * slower, ratio


def design_a_model(p):
    def cooling(centimetres, k, kappa, alpha):
        """When the middle has cooled by half, and what the face is at then."""
        air = hl.Convection(alpha, 0)
        u = hl.Rod(centimetres / 100, hl.Material(k, 1e6, k / kappa), air, air).solve(1)
        time = u.time_to(0.5, centimetres / 200)
        return time, u(0, time)

    time, face = cooling(p.d, p.k, p.kappa, p.alpha)
    alpha = brentq(lambda alpha: cooling(p.thin, 15, 4, alpha)[1] - face, 100, 1e4, rtol=1e-8)
    return alpha, 60 * p.hours * cooling(p.thin, 15, 4, alpha)[0] / time
