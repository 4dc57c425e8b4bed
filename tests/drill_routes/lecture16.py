import numpy as np
from scipy.stats import linregress

from drill_routes import function


def two_thermometers(p):
    rate = -np.log(p.far / p.near * np.exp(-2j * np.pi * p.lag / p.period)) / (p.apart / 100)
    return rate.real, rate.imag, 1e6 * 2 * np.pi / p.period / (rate**2).imag


def amplitude_and_lag(p):
    times = np.linspace(0, p.period, 400_001)
    values = function(p.wave, "omega", "t")(2 * np.pi / p.period, times)
    return np.ptp(values) / 2, times[values.argmax()]


def a_slope_and_its_error(p):
    line = linregress(range(5), np.array(p.readings, float))
    return line.slope, line.stderr
