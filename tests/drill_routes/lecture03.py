import heatlib as hl


def estimate_a_time(p):
    return [hl.Scales(p.d / 100, 1e-6 * p.kappa).unscale(1, "minute").magnitude]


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
