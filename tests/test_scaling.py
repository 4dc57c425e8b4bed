import numpy as np
import pytest

import heatlib as hl

Q = hl.units.Quantity


@pytest.mark.parametrize(
    "name, kappa",
    [
        ("silver", 174e-6),
        ("copper", 117e-6),
        ("aluminium", 97.1e-6),
        ("silicon", 89.2e-6),
        ("iron", 23.1e-6),
        ("brick", 0.449e-6),
    ],
)
def test_diffusivities_match_those_printed_beside_the_properties(name, kappa):
    assert hl.MATERIALS[name].kappa == pytest.approx(kappa, rel=0.015)


def test_an_unknown_material_lists_the_known_ones():
    with pytest.raises(KeyError, match="silver, copper"):
        hl.MATERIALS["cheese"]


def test_quantities_are_converted():
    rod = hl.Rod(
        Q(20, "cm"),
        Q(100, "mm^2/s"),
        hl.Neumann(Q(1, "K/cm")),
        hl.Robin(Q(0.1, "1/cm")),
        velocity=Q(6, "cm/min"),
    )
    plain = hl.Rod(0.2, 1e-4, hl.Neumann(100), hl.Robin(10), velocity=0.001)
    assert rod.solve(5)([Q(5, "cm"), Q(0.1, "m")], Q(2, "min")) == pytest.approx(
        plain.solve(5)([0.05, 0.1], 120)
    )
    assert hl.Material(Q(4, "W/cm/K"), Q(9, "g/cm^3"), Q(0.4, "J/g/K")).kappa == pytest.approx(
        400 / 9000 / 400
    )


@pytest.mark.parametrize("source", [0.3, "x < 0.1", hl.Impulse(0.1, 0.05)])
@pytest.mark.parametrize("left", [hl.Dirichlet(100), hl.Neumann(50)])
def test_the_scaled_problem_maps_back_to_the_real_one(left, source):
    rod, x = hl.Rod(0.4, 1e-4, left, hl.Robin(8, 10), source, velocity=1e-3), np.linspace(0, 0.4, 9)
    scaled = hl.nondimensionalise(rod, temperature=Q(80, "K"), reference=Q(293.15, "K"))
    assert (scaled.groups["Pe"], scaled.groups["right Bi"]) == pytest.approx((4, 3.2))
    real = scaled.restore(scaled.problem.solve(scaled.scale(Q(60, "degC"))))
    assert real(Q(100 * x, "cm"), Q(5, "min")).m_as("degC") == pytest.approx(rod.solve(60)(x, 300), abs=1e-9)


@pytest.mark.parametrize(
    "value, unit, number",
    [
        (50, "cm", 0.25),
        (2, "min", 3),
        (86, "degF", 1),
        (303.15, "K", 1),
        (5, "delta_degC", 0.5),
        (10, "K/m", 2),
    ],
)
def test_scaling_there_and_back(value, unit, number):
    scales = hl.Scales(length=2, kappa=0.1, temperature=10, reference=20)
    assert scales.scale(Q(value, unit)) == pytest.approx(number)
    assert scales.unscale(number, unit).magnitude == pytest.approx(value)


@pytest.mark.parametrize(
    "call, cause",
    [
        (lambda: hl.Scales(1, 1, temperature=Q(80, "degC")), "thermometer reading"),
        (lambda: hl.Scales(1, Q(1, "m/s")), "can't be converted"),
        (lambda: hl.Scales(1, 1).scale(Q(1, "W")), "Divide by k"),
        (lambda: hl.Scales(1, 1).scale(3), "needs a quantity"),
        (lambda: hl.Scales(1, 1).unscale(1, "furlongz"), "not a unit"),
        (lambda: hl.Scales(1, 1).biot(Q(10, "W/m^2/K")), "h = α/k"),
    ],
)
def test_wrong_units_are_refused(call, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        call()
