"""Every form of a (simulated) log gives the same numbers as the clean file."""

import io
from datetime import datetime, timedelta

import numpy as np
import pandas as pd
import pytest

from heatcourse.lab.files.rows import MAX_BYTES
from heatlib.lab import read_log

T = np.cumsum(np.random.default_rng(1).integers(1, 9, 300) * 30) - 0.0
T -= T[0]
VALUES = np.round(12 + 15 * np.cos(T[:, None] / 900 - [0, 1, 2]), 3)
NAMES = ["time (s)", "near (°C)", "mid (°C)", "far (°C)"]
START = datetime(2026, 3, 13, 22, 40)


def rows(stamp=lambda t: f"{t:g}", cell=lambda v: f"{v:.3f}", names=NAMES):
    return [names] * bool(names) + [
        [stamp(t), *map(cell, values)] for t, values in zip(T, VALUES, strict=True)
    ]


def text(table, separator=",", end="\n", top=""):
    return top + "".join(separator.join(row) + end for row in table)


def dated(layout):
    return rows(lambda t: (START + timedelta(seconds=t)).strftime(layout), names=["when", *NAMES[1:]])


def comma(value):
    return f"{value:.3f}".replace(".", ",")


def aligned(table):
    return "".join("".join(cell.rjust(22) for cell in row) + "\n" for row in table)


def workbook(table, extra=None):
    buffer = io.BytesIO()
    with pd.ExcelWriter(buffer) as writer:
        pd.DataFrame(table).to_excel(writer, sheet_name="run", header=False, index=False, startrow=2)
        if extra:
            pd.DataFrame(extra).to_excel(writer, sheet_name="other", header=False, index=False)
    return buffer.getvalue()


FORMS = {
    "clean": text(rows()),
    "no header": text(rows(names=None)),
    "semicolons and decimal commas": text(rows(cell=comma), ";", "\r\n", "sep=;\r\n"),
    "tabs and decimal commas": text(rows(cell=comma), "\t"),
    "quoted decimal commas": text(rows(cell=lambda v: f'"{comma(v)}"')),
    "spaces after commas": text(rows(), ", ", "\r"),
    "single spaces": text(rows(), " "),
    "aligned": aligned(rows(cell=comma, names=["time in s", "near end", "mid", "far end"])),
    "aligned dates": aligned(dated("%Y-%m-%d %H:%M:%S")),
    "titles": text(rows(), top="Logger 7, bench 2\nInterval,30\n\n# by me\n"),
    "units in a second row": text(
        [["t", "near", "mid", "far"], ["min", "°C", "°C", "°C"], *rows(lambda t: f"{t / 60:g}", names=None)]
    ),
    "numbers for names": text(rows(names=["time", "12", "35", "70"])),
    "blank rows": text(rows(), end="\n,,,\n\n"),
    "trailing separator": text(rows(), end=",\n"),
    "units in cells": text(rows(cell=lambda v: f"{v:.3f} °C".replace("-", "−"))),
    "Fahrenheit": text(rows(cell=lambda v: f"{1.8 * v + 32:.5f}", names=["t", "a °F", "b (°F)", "c [F]"])),
    "thousands": text(rows(lambda t: f"{t:,.0f}"), "\t"),
    "thousands and decimal commas": text(
        rows(lambda t: f"{t:,.0f}".replace(",", "."), lambda v: comma(v) + "0"), ";"
    ),
    "milliseconds": text(rows(lambda t: f"{1000 * t:.0f}", names=["millis", *NAMES[1:]])),
    "newest first": text([NAMES, *rows(names=None)[::-1]]),
    "a header again, a footer and a torn row": text(
        rows()[:99] + rows()[:1] + rows()[99:] + [["mean", "1", "2", "3"]]
    )
    + "99999,2",
    "start-up zeros": text([["0"] * 4] * 3 + rows(names=None)),
    "ISO": text(dated("%Y-%m-%dT%H:%M:%S+01:00")),
    "day first": text(dated("%d/%m/%Y %H:%M:%S")),
    "month first": text(dated("%m/%d/%y %I:%M:%S %p")),
    "dots": text(dated("%d.%m.%Y %H:%M:%S,000"), ";"),
    "month in words": text(dated("%d %b %Y %H:%M:%S")),
    "underscores": text(dated("%Y%m%d_%H%M%S")),
    "year first, in two digits": text(dated("%y-%m-%d %H:%M:%S")),
    "a unit inside the name": text(rows(lambda t: f"{t / 60:g}", names=["Time (min) Run #1", *NAMES[1:]])),
    "an empty last column": text([[*NAMES, "Comment"], *rows(names=None)]),
    "compact": text(dated("%Y%m%d%H%M%S")),
    "time of day": text(dated("%H:%M:%S")),
    "date and time apart": text([["Date", "Time", *NAMES[1:]], *dated("%Y/%m/%d,%H:%M:%S")[1:]]),
    **{name: text(rows()).encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    "xlsx": workbook([NAMES, *np.column_stack([T, VALUES]).tolist()]),
    "xlsx dates": workbook(
        [[START + timedelta(seconds=t), *values] for t, values in zip(T, VALUES, strict=True)]
    ),
}


def read(content, *arguments, **options):
    return read_log(content.encode() if isinstance(content, str) else content, *arguments, **options)


@pytest.mark.parametrize("form", FORMS)
def test_the_same_numbers(form):
    log = read(FORMS[form])
    assert log.t == pytest.approx(T, abs=1e-3) and log.temperatures == pytest.approx(VALUES, abs=1e-9)


@pytest.mark.parametrize("join", [text, aligned])
def test_missing_readings_stay_in_their_columns(join):
    table = rows()
    table[5][1], table[6][2], table[7][3], table[8][1], table[9][2] = "", "", "-999", "-9999.0", "ERR"
    log, expected = read(join(table)), VALUES.copy()
    expected[[4, 5, 6, 7, 8], [0, 1, 2, 0, 1]] = np.nan
    assert log.temperatures == pytest.approx(
        expected, nan_ok=True
    ) and "near (°C) has no reading in 2 of 300" in str(log)


def test_a_gap_that_the_spacing_does_not_place_is_skipped():
    table = rows(names=None)
    del table[5][2]
    log = read(text(table, " "))
    assert log.t == pytest.approx(np.delete(T, 5)) and "Row 6 was skipped: a cell is missing" in str(log)


def test_a_dead_sensor_and_columns_by_name():
    log = read(
        text([[*row, "dead" if i == 0 else "2311.2"] for i, row in enumerate(rows())]),
        "TIME",
        ["far", "dead", "2", 3],
    )
    assert log.names == ["far (°C)", "dead", "near (°C)", "mid (°C)"] and "stuck at 2311.2" in str(log)
    assert np.isnan(log.temperatures[:, 1]).all() and log.temperatures[:, 0] == pytest.approx(VALUES[:, 2])


def test_a_stopwatch_keeps_its_zero_and_its_gaps():
    assert read("t,T\n0:00:10,80\n1:00:00,70\n16:00:00,60\n").t.tolist() == [10, 3600, 57600]


def test_dates_as_limits():
    days = [[(START + timedelta(days=i)).strftime("%Y%m%d"), str(i)] for i in range(60)]
    log = read(text(days))
    for limits in (20260320, "2026-03-22"), ("20260320", 9 * 86400), ("7 days", "216 h"):
        assert log.between(*limits).temperatures.ravel().tolist() == [7, 8, 9]


AMBIGUOUS = text([[f"{day:02}/02/2026", str(day)] for day in range(1, 13)])


def test_an_option_settles_what_is_ambiguous():
    assert (
        read(AMBIGUOUS, day_first=True).t[1] == 86400 and read(AMBIGUOUS, day_first=False).t[1] == 31 * 86400
    )
    assert read("10:58,1\n10:59,2\n11:00,3\n", time_unit="min").t.tolist() == [0, 60, 120]
    assert read(
        workbook([[1, 2], [2, 3]], [[1, 5], [2, 6]]), sheet="other"
    ).temperatures.ravel().tolist() == [5, 6]


@pytest.mark.parametrize(
    ("content", "options", "words"),
    [
        (AMBIGUOUS, {}, "day or the month first.*--day-first"),
        ("10:58,1\n10:59,2\n", {}, "minutes or in seconds.*--time-unit"),
        (workbook([[1, 2], [2, 3]], [[1, 5], [2, 6]]), {}, "run, other.*--sheet"),
        (
            text(rows() + rows(cell=str, names=None)[:1] + rows(cell=lambda v: f"{v + 1}", names=None)),
            {},
            "goes back at row",
        ),
        (text(rows(names=["t", "3", "2", "1"])), {"columns": ["3"]}, "name or its number"),
        (text(rows()), {"columns": ["hot"]}, "no column 'hot'.*near"),
        (text(rows()), {"columns": [0]}, "numbered from 1"),
        (text(rows()), {"columns": [1, 2]}, "not the column of times"),
        (text([["a", *row] for row in rows()]), {"time": 1}, "does not hold times"),
        (text(rows(names=None)), {"time": 2}, "go up and down"),
        (text(rows(names=["Zeit [Std]", *NAMES[1:]])), {}, "unit of time .* is not known"),
        (text(rows(cell=comma)), {}, "save the file with semicolons"),
        ("Time (min),T\n10:58,1\n10:59,2\n", {}, "minutes or in seconds"),
        ("", {}, "no rows"),
        ("just some words\n", {}, "no rows"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", {}, "not text"),
        (b"PK\x03\x04torn", {}, "workbook"),
        (b"1,2\n" * (MAX_BYTES // 4 + 1), {}, "limit of 20 MB"),
    ],
    ids=range(18),
)
def test_refusals(content, options, words):
    with pytest.raises(ValueError, match=words):
        read(content, **options)


def small_log(*headers):
    return ("\n".join(headers) + "\n" + "".join(f"{i},{50 + i},{68 + i}\n" for i in range(1, 9))).encode()


@pytest.mark.parametrize(("word", "seconds"), [("mins", 60), ("hr", 3600), ("millis", 1e-3), ("µs", 1e-6)])
def test_every_spelling_serves_in_a_row_of_units(word, seconds):
    log = read_log(small_log("time,A,B", f"{word},°F,°F"))
    assert log.t[0] == pytest.approx(seconds) and log.temperatures[0, 1] == pytest.approx(37 / 1.8)


@pytest.mark.parametrize(("header", "seconds"), [("time_us", 1e-6), ("t/µs", 1e-6), ("Day 1 time", 1)])
def test_the_unit_in_a_header(header, seconds):
    assert read_log(small_log(f"{header},A,B")).t[0] == pytest.approx(seconds)


@pytest.mark.parametrize("header", ["Time (10 ms)", "time (0.1 sec)", "time (1/100 sec)", "time in 10ms"])
def test_a_multiple_of_a_unit_is_refused(header):
    with pytest.raises(ValueError, match="unit of time"):
        read_log(small_log(f"{header},A,B"))


@pytest.mark.parametrize(
    "name", ['"Temp, °F (S/N: 123)"', "T °F avg", "T (Fahrenheit)", "T [F]", "degF", "t (°f)"]
)
def test_fahrenheit_anywhere_in_a_name(name):
    assert read_log(small_log(f"t,Sensor F,{name}")).temperatures[0] == pytest.approx([51, 37 / 1.8])


def test_a_counter_that_wraps_many_times_is_refused():
    with pytest.raises(ValueError, match="clock goes back"):
        read_log("".join(f"{i % 100},{20 + i / 100}\n" for i in range(2000)).encode())


@pytest.mark.parametrize("start", ["2026-06-05 11:00", "2026-06-05 09:00Z", "2026-06-05 10:00+01:00"])
def test_a_start_is_on_the_logs_own_clock(start):
    log = read_log("".join(f"2026-06-05T{hour}:00:00+02:00,{hour}\n" for hour in range(10, 16)).encode())
    assert log.between(start=start).temperatures[0, 0] == 11


def test_full_width_digits():
    log = read_log("time (min),T\n１,２０.５\n２,２１\n３,２２\n".encode())
    assert log.t.tolist() == [60, 120, 180] and log.temperatures[0, 0] == 20.5
