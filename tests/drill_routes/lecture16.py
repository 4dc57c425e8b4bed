import numpy as np
from scipy.optimize import brentq
from scipy.stats import linregress
from scipy.stats import t as student

from drill_routes import function


def two_thermometers(p):
    rate = -np.log(p.far / p.near * np.exp(-2j * np.pi * p.lag / p.period)) / (p.apart / 100)
    return rate.real, rate.imag, 1e6 * 2 * np.pi / p.period / (rate**2).imag


def plan_an_experiment(p):
    def rate(kappa, gamma):
        return max(np.roots([kappa / 1e6, 0, -gamma - 1j * p.frequency]), key=np.real)

    true = rate(p.kappa, p.gamma)
    biased = brentq(lambda kappa: rate(kappa, 0).real - true.real, 1, 1000)
    return [true.real, true.imag], biased, 100 * brentq(lambda x: np.sin(true.imag * x), 0.1, 0.7)


def amplitude_and_lag(p):
    times = np.linspace(0, p.period, 400_001)
    values = function(p.wave, "omega", "t")(2 * np.pi / p.period, times)
    amplitude = np.ptp(values) / 2
    angles = 2 * np.pi * np.arange(12) / 12
    shapes = np.column_stack([np.ones(12), np.cos(angles), np.sin(angles)])
    variance = p.sigma**2 * np.linalg.inv(shapes.T @ shapes)[1, 1]  # of a coefficient, from 12 readings
    return amplitude, times[values.argmax()], 12 * variance / (amplitude / 1000) ** 2


def a_slope_and_its_error(p):
    line = linregress(range(5), np.array(p.readings, float))
    return line.slope, line.stderr, int(abs(p.claim - line.slope) < student.ppf(0.975, 3) * line.stderr)


def the_error_in_a_diffusivity(p):
    x = p.spacing / 1000 * np.arange(5)
    from_lags = (p.b * x + np.array(p.of_lags, float)) / p.b  # where each thermometer seems to be
    from_logs = (np.array(p.of_logs, float) - p.a * x) / -p.a
    line = linregress(x, from_lags + from_logs)
    return 1000 * (from_lags + from_logs - line.intercept - line.slope * x), line.stderr
