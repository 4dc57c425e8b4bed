"""Fitting κ: known truths, the coverage of the intervals, warnings, the command, and the measured logs."""

import json
from pathlib import Path

import numpy as np
import pytest

import heatlib as hl
from heatcourse.cli import main
from heatlib.lab import Log, angstrom, angstrom_from_table, fit_kappa, simulate_log

X, KAPPA, PERIOD = np.array([0.012, 0.035, 0.07, 0.15, 0.31]), 1.1e-4, 500
MEASURED = Path(__file__).parents[3] / "shared/data"  # other people's files, which are not in the repository


def test_loss_and_drift_cancel():
    log = simulate_log(KAPPA, PERIOD, X, loss=0.004, drift=6, noise=0)
    fit, stretch = angstrom(log, "500 s", X), (0.004 + np.hypot(0.004, 2 * np.pi / 500)) / (2 * np.pi / 500)
    assert [fit.kappa, fit.kappa_amplitude, fit.kappa_phase] == pytest.approx(
        KAPPA * np.array([1, 1 / stretch, stretch])
    )
    assert fit.loss == pytest.approx(0.004) and not fit.warnings
    assert angstrom_from_table(PERIOD, X, fit.amplitudes, fit.lags).kappa == pytest.approx(KAPPA)


def test_a_switched_heater_on_a_real_rod_read_at_uneven_times():
    rod = hl.Rod(2, KAPPA, hl.Neumann("400 (mod(t, 500) < 200)"), hl.Neumann(0), loss=0.002)
    t = np.sort(np.random.default_rng(0).uniform(4000, 6700, 500))
    assert angstrom(Log(t, rod.solve(0)(X, t[:, None])), PERIOD, X).kappa == pytest.approx(KAPPA, rel=0.01)


def test_order_direction_and_long_gaps_do_not_matter():
    x = np.array([0.6, 0, 0.9, 0.05])  # the lag across the first gap is past π
    log = simulate_log(KAPPA, PERIOD, x, noise=0)
    assert angstrom(log, PERIOD, x).kappa == pytest.approx(KAPPA) == angstrom(log, PERIOD, 1 - x).kappa


def test_faulty_readings_are_left_out():
    log = simulate_log(KAPPA, PERIOD, [*X, 3], noise=0.002)
    values = log.temperatures.copy()
    values[[40, 300], 4], values[250:, 1], values[100:190, 0] = 85, values[250, 1], np.nan
    fit = angstrom(Log(log.t, values), PERIOD, [*X, 3])
    assert fit.kappa == pytest.approx(KAPPA, rel=1e-3)
    assert all(
        words in str(fit) for words in ("sensor 5 has wild", "sensor 2 is stuck", "sensor 6 was left out")
    )


def wandering(seed):
    """Errors that last for most of a period, so that counting the samples would be far too hopeful."""
    log = simulate_log(KAPPA, PERIOD, X, seed=seed)
    kicks = np.random.default_rng([seed, 1]).normal(0, 0.3, (25, len(X)))
    return Log(
        log.t,
        log.temperatures + np.transpose([np.interp(log.t, np.linspace(0, 3000, 25), k) for k in kicks.T]),
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    "make",
    [
        lambda seed: simulate_log(KAPPA, PERIOD, X, noise=0.3, seed=seed),
        lambda seed: simulate_log(KAPPA, PERIOD, X, misplacement=0.002, loss=0.001, seed=seed),
        lambda seed: simulate_log(KAPPA, PERIOD, X, gain=0.03, drift=2, periods=3, seed=seed),
        wandering,
    ],
    ids=["noise", "misplaced", "gains", "wandering"],
)
def test_the_interval_covers_the_truth(make):
    fits = [angstrom(make(seed), PERIOD, X) for seed in range(200)]
    assert 0.91 <= np.mean([fit.interval[0] < KAPPA < fit.interval[1] for fit in fits]) <= 0.995
    assert 0.75 < np.mean([fit.uncertainty for fit in fits]) / np.std([fit.kappa for fit in fits]) < 1.5


def test_warnings_where_the_model_does_not_fit():
    log, t = simulate_log(KAPPA, PERIOD, X), np.arange(0, 3000, 5.0)
    short = hl.Rod(0.32, KAPPA, hl.Dirichlet("10 cos(2 pi t/500)"), hl.Neumann(0)).periodic(PERIOD)
    for fit, words in [
        (angstrom(log, 510, X), "Check the period"),
        (angstrom(log, PERIOD, 1000 * X), "positions in metres"),
        (angstrom(log, 560, X), "Check the period"),
        (angstrom(log, PERIOD, X + [0, 0.02, 0, 0, 0]), "simulated 2 misses"),
        (angstrom(Log(t, short(X, t[:, None])), PERIOD, X), "negative loss"),
        (angstrom(log.between(end=900), PERIOD, X), "fewer than three periods"),
        (angstrom(Log(log.t, log.temperatures[:, :2]), PERIOD, X[:2]), "Two sensors"),
    ]:
        assert words in " ".join(fit.warnings), fit


@pytest.mark.parametrize(
    ("period", "positions", "words"),
    [
        (5e4, X, "needs one period"),
        (8.3, X, "four readings"),
        (130, X, "Is that the period"),
        (500, X[1:], "4 positions for 5"),
        ("soon", X, "should be a time"),
        ("5 hs", X, "should be a time"),  # hectoseconds, to pint
    ],
)
def test_refusals(period, positions, words):
    with pytest.raises(ValueError, match=words):
        angstrom(simulate_log(KAPPA, PERIOD, X), period, positions)


def step(kappa):
    return hl.HalfLine(kappa, hl.Dirichlet(80)).solve(20)


def test_a_step_experiment():
    t, x, covered = np.arange(0, 600, 10.0), np.array([0.02, 0.05, 0.08, 0.12]), []
    for seed in range(30):
        chance = np.random.default_rng(seed)
        readings = step(2e-5)(x + chance.normal(0, 0.001, 4), t[:, None]) + chance.normal(0, 0.1, (60, 4))
        fit = fit_kappa(step, Log(t, readings), x, guess=1e-4)
        covered.append(fit.interval[0] < 2e-5 < fit.interval[1])
    assert np.mean(covered) >= 0.88 and fit.uncertainty < 0.05 * fit.kappa and len(fit.plot().axes) == 2


def test_codes_for_missing_readings_do_not_move_a_fit():
    t = np.arange(5.0, 600, 5)
    readings = step(2e-5)(0.05, t).round(1)
    readings[[0, 30, 77]] = -127
    fit = fit_kappa(step, Log(t, readings), [0.05], guess=1e-5)
    assert (
        fit.kappa == pytest.approx(2e-5, rel=1e-3) and "left out: 3" in str(fit) and "not fit" not in str(fit)
    )

    log = simulate_log(KAPPA, PERIOD, X, noise=0.01)
    values = log.temperatures.copy()
    values[510:, 4], values[:450, 3] = 2311 + np.sin(log.t[510:]), np.nan
    fit = angstrom(Log(log.t, values), PERIOD, X)
    assert fit.kappa == pytest.approx(KAPPA, rel=2e-3) and "sensor 4 was left out" in str(fit)


def test_any_solution_can_be_fitted_and_a_wrong_one_warns():
    t, places = np.linspace(5, 400, 40), [(0.05, 0.03), (0.02, 0.01)]

    def plate(kappa):
        return hl.Rectangle(0.1, 0.06, kappa=kappa).solve(50)

    fit = fit_kappa(plate, Log(t, plate(3e-6)(*np.transpose(places), t[:, None])), places)
    assert fit.kappa == pytest.approx(3e-6, rel=1e-6) and not fit.warnings
    lagged = Log(t, hl.HalfLine(2e-5, hl.Robin(30, 80)).solve(20)(0.03, t))
    assert "does not fit" in str(fit_kappa(step, lagged, [0.03]))
    with pytest.raises(ValueError, match="hardly depend"):
        fit_kappa(step, lagged, [0])


def command(capsys, *arguments):
    status = main(["fit", *map(str, arguments)])
    printed = capsys.readouterr()
    return json.loads(printed.out) if status == 0 else printed.err


def test_the_command(tmp_path, capsys):
    log, path = simulate_log(KAPPA, PERIOD, X), tmp_path / "simulated.csv"
    np.savetxt(
        path, np.column_stack([log.temperatures, log.t / 60]), delimiter=";", header="a;b;c;$d^$;e;t [min]"
    )
    options = [path, "--period", 500, "--time", "t", "--columns", "a,2,$d^$", "--json", "--positions"]
    found = command(capsys, *options, "12mm,3.5cm,0.15m", "--start", "5min", "--plot", tmp_path / "fit.png")
    assert found["kappa"] == pytest.approx(KAPPA, rel=0.01) and (tmp_path / "fit.png").stat().st_size > 10_000
    assert "2 positions for 3" in command(capsys, *options, "1,2")
    assert "must end in" in command(capsys, *options, "1,2,3", "--plot", path)
    assert "No such file" in command(capsys, tmp_path / "none.csv", *options[1:], "1,2,3")


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (
            "Cu_2mHz.csv --period 500 --time 1 --columns 4,5,6,7,8 --positions "
            "0.012,0.035,0.07,0.15,0.31 --start 1001",
            [9.86e-5, 1.17e-4, 1.07e-4],
        ),
        (
            "Al_1mHz.csv --period 1000 --columns 4,5,6,7,8 --positions 0,0.0275,0.07,0.15,0.31 --start 1001",
            [4.91e-5, 6.82e-5, 5.79e-5],
        ),
        (
            "IN_Bedford_5_WNW.txt --period 1year --time LST_DATE --columns 24,25,26,27,28 --positions "
            "0.05,0.1,0.2,0.5,1 --start 20100101 --end 20151231",
            [6.10e-7, 6.46e-7, 6.28e-7],
        ),
    ],
    ids=["copper", "aluminium", "soil"],
)
def test_the_measured_logs(options, expected, capsys):
    name, *rest = options.split()
    if not (MEASURED / name).exists():
        pytest.skip(f"{name} is not distributed with the course")
    found = command(capsys, MEASURED / name, *rest, "--json")
    assert [found[key] for key in ("kappa_amplitude", "kappa_phase", "kappa")] == pytest.approx(
        expected, rel=0.03
    )


def test_lags_in_degrees_are_refused():
    with pytest.raises(ValueError, match="radians"):
        angstrom_from_table(500, [0, 0.05, 0.1], [10, 7, 5], [0, 19, 38])


def test_a_calendar_year_is_a_year():
    t, x = 86400.0 * np.arange(365), np.array([0.1, 0.5, 1])
    ground = hl.HalfLine(5e-7, hl.Dirichlet("10 cos(2 pi t/31557600)")).periodic(31557600)
    assert angstrom(Log(t, ground(x, t[:, None])), "1 year", x).kappa == pytest.approx(5e-7)


@pytest.mark.parametrize("gap", [86_000, 86_250])
def test_stretches_between_which_the_heater_and_the_room_changed(gap):
    first, second = (simulate_log(KAPPA, PERIOD, X, periods=4, seed=seed) for seed in (1, 2))
    later = 0.6 * second.temperatures
    later[:, 1] = np.nan
    log = Log(np.concatenate([first.t, second.t + gap]), np.vstack([first.temperatures, later]))
    fit = angstrom(log, PERIOD, X)
    assert fit.kappa == pytest.approx(KAPPA, rel=0.01) and fit.uncertainty < 0.01 * KAPPA
    assert not fit.warnings and "long gaps" in fit.notes[0] and len(fit.names) == 5


@pytest.mark.parametrize("start", [-40, 75])
def test_a_start_that_the_logger_missed(start):
    t, x = np.arange(0, 600, 5.0), np.array([0.02, 0.05, 0.08])
    noise = np.random.default_rng(0).normal(0, 0.05, (len(t), 3))
    log = Log(t, step(2e-5)(x, np.maximum(t - start, 0)[:, None]) + noise)
    fit = fit_kappa(step, log, x, free_start=True)
    assert fit.start == pytest.approx(start, abs=0.3) and fit.kappa == pytest.approx(2e-5, rel=3e-3)
    assert fit.interval[0] < 2e-5 < fit.interval[1] and not fit.warnings
    assert "does not fit" in str(fit_kappa(step, log, x, guess=1e-5))


def test_the_command_says_what_it_read_even_when_the_fit_fails(tmp_path, capsys):
    log, paths = simulate_log(KAPPA, PERIOD, X, loss=0.001), [tmp_path / f"{i}.csv" for i in range(5)]
    for path, column in zip(paths, log.temperatures.T, strict=True):
        np.savetxt(path, np.column_stack([np.arange(len(column)), column]), header="n T", fmt="%g")
    options = [*paths, "--json", "--positions", ",".join(map(str, X)), "--every", "5s"]
    found = command(capsys, *options, "--method", "ends")
    assert found["kappa"] == pytest.approx(KAPPA, rel=0.02) and "Read 600 rows" in found["summary"]
    assert "Read 600 rows" in command(capsys, *options, "--period", "1d")
    assert "needs the period" in command(capsys, *options)


@pytest.mark.parametrize(
    ("options", "by_angstrom"),
    [
        ("Cu_2mHz.csv --columns 4,5,6,7,8 --positions 0.012,0.035,0.07,0.15,0.31", 1.07e-4),
        ("Al_1mHz.csv --columns 5,6,7,8 --positions 0.0275,0.07,0.15,0.31", 5.79e-5),
    ],
    ids=["copper", "aluminium"],
)
def test_the_two_methods_agree_on_the_measured_bars(options, by_angstrom, capsys):
    name, *rest = options.split()
    if not (MEASURED / name).exists():
        pytest.skip(f"{name} is not distributed with the course")
    found = command(capsys, MEASURED / name, *rest, "--method", "ends", "--json")
    assert found["kappa"] == pytest.approx(by_angstrom, rel=0.03)
