"""The habits of particular loggers, on simulated files. Each must give the numbers of the clean one."""

import io
from datetime import datetime, timedelta

import numpy as np
import openpyxl
import pytest

from heatcourse.lab import loading
from heatlib.lab import read_log

T = 1800.0 * np.arange(190)
VALUES = np.round(20 + 5 * np.cos(T[:, None] / 13751 - [0, 1, 2]), 2)
START = datetime(2024, 9, 10)


def lines(row, top="", count=None):
    """`row` may use the time `t` in seconds or as the date `d`, the row's number `n`, and the readings."""
    fields = (
        dict(
            t=t,
            d=START + timedelta(seconds=t),
            n=n,
            a=a,
            b=b,
            c=c,
            f=1.8 * a + 32,
            fb=1.8 * b + 32,
            fc=1.8 * c + 32,
            m=t / 60,
            ms=1000 * t,
        )
        for n, (t, (a, b, c)) in enumerate(zip(T[:count], VALUES, strict=False), 1)
    )
    return top + "".join((row(**f) if callable(row) else row.format(**f)) + "\n" for f in fields)


def half_converted(first, second):
    return lines(lambda d, a, b, c, **_: f"{d.strftime(first if d.day <= 12 else second)},{a},{b},{c}")


def as_workbook(rows):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(buffer)
    return buffer.getvalue()


def swapped_by_a_spreadsheet(t):
    d = START + timedelta(seconds=t)
    return d.replace(month=d.day, day=d.month) if d.day <= 12 else f"{d:%m/%d/%Y %H:%M}"


ABC = "{a},{b},{c}"
SETTINGS = "".join(f"Setting {i},on,high,auto\n" for i in range(400))
CHANNELS = "Channel,Range,Gain,Offset\n101,10,1,0\n102,10,1,0\n103,10,1,0\n\n"
LABVIEW = (
    "LabVIEW Measurement\t\nDate\t2026/03/04\n***End_of_Header***\t\n\t\nChannels\t3\t\t\t\n"
    "Samples\t190\t190\t190\t\n"
    "Y_Unit_Label\tDeg F\tDeg C\tDeg C\t\nX0\t0.0\t0.0\t0.0\t\nDelta_X\t1800.0\t1800.0\t1800.0\t\n"
    "***End_of_Header***\t\t\t\t\nX_Value\tA\tB\tC\tComment\n"
)
FORMS = {
    "a counter before the times": lines("{n},{d}," + ABC, "#,Date Time,a,b,c\n"),
    "a counter after the times": lines("{d},{n}," + ABC, "TIMESTAMP,RECORD,a,b,c\n"),
    "the times last": lines(ABC + ",{t}", "a,b,c,time\n"),
    "a spreadsheet's days": lines(lambda t, a, b, c, **_: f"{45545 + t / 86400},{a},{b},{c}", "time,a,b,c\n"),
    "a thinned index": lines(lambda n, t, a, b, c, **_: f"{5 * n},{t},{a},{b},{c}", ",Time (s),a,b,c\n"),
    "an unnamed counter": lines("{n};{d:%Y.%m.%d %H:%M};{a};{b};{c}"),
    "milliseconds from 1970": lines(lambda ms, a, b, c, **_: f"{1.7e12 + ms:.0f},{a},{b},{c}"),
    "a unit run into the name": lines("{m}," + ABC, "ElapsedMinutes,a,b,c\n"),
    "a header in two rows": lines("{m},{f},{fb},{fc}", "Time (min),Temperature (°F),,\n,A,B,C\n"),
    "a unit under its name": lines("{m},{f},{fb},{fc}", "Time,Temperature (°F),,\n(min),A,B,C\n"),
    "ctime": lines(lambda d, a, b, c, **_: f"{(d - timedelta(2)).ctime()},{a},{b},{c}"),
    "a duration": lines(lambda t, a, b, c, **_: f'"{timedelta(seconds=t)}",{a},{b},{c}'),
    "HHMMSS alone": lines("{d:%H%M%S}," + ABC, "Time,a,b,c\n"),
    "year to minute": lines("{d:%Y,%m,%d,%H,%M}," + ABC, "Year,Month,Day,Hour,Minute,a,b,c\n"),
    "the day of the year": lines("{d:%Y,%j,%H%M}," + ABC, "Year,DOY,HHMM,a,b,c\n"),
    "hours and minutes": lines(lambda m, a, b, c, **_: f"{m // 60},{m % 60},{a},{b},{c}", "h,min,a,b,c\n"),
    "a date only where it changes": lines(
        lambda t, d, a, b, c, **_: f"{'' if t % 86400 else d.date()},{d.time()},{a},{b},{c}",
        "Date,Time,a,b,c\n",
    ),
    "dots in the clock": lines("{d:%d.%m.%Y %H.%M.%S};{a};{b};{c}"),
    "a terminal's brackets": lines("[{d}.000] " + ABC),
    "LabVIEW with times": lines("{t}\t{f}\t{b}\t{c}", LABVIEW),
    "LabVIEW with a time and a unit for each": lines(
        "{t}\t{a}\t{t}\t{fb}\t{t}\t{c}",
        "Y_Unit_Label\tDeg C\tDeg F\tDeg C\n***\n" + "X_Value\tT\t" * 3 + "Comment\n",
    ),
    "jottings in the margin": lines(
        lambda n, t, a, b, c, **_: f"{t},{a},{b},{c},{'500' * (n == 3)}", "t,a,b,c,\n"
    ),
    "a second clock": lines("{d},{t}," + ABC, "Date,Elapsed (s),a,b,c\n"),
    "LabVIEW with no times": lines("\t{f}\t{b}\t{c}", LABVIEW),
    "LabVIEW with a time for each": lines(
        "{t}\t{a}\t{t}\t{b}\t{t}\t{c}", "X_Value\tA\tX_Value\tB\tX_Value\tC\n"
    ),
    "HHMM": lines("{d:%Y%m%d %H%M} {a:7} {b:7} {c:7}"),
    "HHMM without zeros": lines(lambda d, a, b, c, **_: f"{d:%Y-%m-%d},{int(f'{d:%H%M}')},{a},{b},{c}"),
    "HHMM with points": lines(lambda d, a, b, c, **_: f"{d:%Y%m%d}.0,{float(f'{d:%H%M}')},{a},{b},{c}"),
    "HHMMSS": lines("{d:%Y%m%d,%H%M%S}," + ABC),
    "the time before the date": lines("{d:%H:%M:%S,%d/%m/%Y}," + ABC),
    "dots, month first": lines("{d:%m.%d.%y %H:%M}," + ABC),
    "a weekday": lines("{d:%a %b %d %H:%M:%S %Y}," + ABC),
    "half converted, year first": half_converted("20%m/%d/%y %H:%M", "%m/%d/%y %I:%M:%S %p"),
    "half converted, swapped": half_converted("%Y-%d-%m %H:%M", "%m/%d/%Y %H:%M"),
    "half converted, longer years": half_converted("%m/%d/%Y %H:%M", "%m/%d/%y %I:%M:%S %p"),
    "half converted, in a workbook": as_workbook(
        [swapped_by_a_spreadsheet(t), *row] for t, row in zip(T, VALUES.tolist(), strict=True)
    ),
    "an unknown unit": lines("{m},{f},{b},{c},12", "t,a,b,c,pump\nmin,Deg F,Deg C,Deg C,l/h\n"),
    "only the time's unit known": lines("{m}," + ABC, "Time,a,b,c\nmin,grad,grad,grad\n"),
    "a row of Avg and Min": lines("{d},{f},{b},{c}", "TIMESTAMP,a,b,c\nTS,Deg F,Deg C,Deg C\n,Min,Min,Min\n"),
    "many titles": lines("{m},{f},{b},{c}", SETTINGS + "Time (min),T (°F),T (°C),T (°C)\n"),
    "a table of settings": lines("{m}," + ABC, CHANNELS + "Time (min),a,b,c\n"),
    "a comment for a header": lines("{m} {a} {b} {c}", "# Bar 3\n# minutes a b c\n"),
    "a tolerance after a unit": lines("{m},{f},{b},{c}", "Time (min ± 0.1),a (°F ± 1),b,c\n"),
    "a tolerance in another unit": lines("{m}," + ABC, "t / min (±1 s),a,b,c\n"),
    "a unit only in the tolerance": lines("{m}," + ABC, "Time (+/- 0.5 min),a,b,c\n"),
    "tolerances in a row of units": lines("{m},{f},{b},{c}", "t,a,b,c\nmin ± 0.1,±0.5 °F,°C ±0.5,°C ±0.5\n"),
    "a unit in each cell": lines("{t},{f:.3f} °F,{b} °C,{c} °C"),
    "long": lines("{t},T1,{a}\n{t},T2,{b}\n{t},T10,{c}", "time,sensor,temperature\n"),
    "long, by depth": lines("{d},20,{c}\n{d},5,{a}\n{d},10,{b}", "time,z,temperature\n"),
    "long, one after another": "".join(lines(f"{name},{{d}},{{{name}}}") for name in "abc"),
    "serial": lines("{d:%H:%M:%S}.123 -> " + ABC, "00:00:00.000 -> Starting up\n"),
    "serial with tabs": lines("{d:%H:%M:%S}.123 -> {a}\t{b}\t{c}"),
    "serial with spaces": lines("{d:%H:%M:%S}.123 -> {a} {b} {c}"),
    "serial with labels": lines("{d:%H:%M:%S}.123 -> T1: {a}, T2: {b}, T3: {c}"),
    "serial with units": lines("{d:%H:%M:%S}.123 -> Temp 1 = {f:.3f} *F | Temp 2 = {b} C | Temp 3 = {c}°C"),
    "serial for the plotter": lines("millis:{ms:.0f} A:{a} B:{b} C:{c}", "Found 3 devices.\n"),
    "serial, a line for each": lines("Time: {m} min\nSensor 1: {a}\nSensor 2: {b}\nSensor 3: {c}\n"),
    "a heater's state": lines(
        lambda t, a, b, c, **_: f"{t},{a},{b},{c},{'on' if t % 86400 < 4e4 else 'off'}"
    ),
}


def read(content, *arguments, **options):
    return read_log(content.encode() if isinstance(content, str) else content, *arguments, **options)


def assert_clean(log, rows=slice(None)):
    assert log.t - log.t[0] == pytest.approx(T[rows] - T[rows][0], abs=1e-3), log
    assert log.temperatures[:, :3] == pytest.approx(VALUES[rows], abs=1e-9), log


@pytest.mark.parametrize("form", FORMS)
def test_the_same_numbers(form):
    log = read(FORMS[form])
    assert_clean(log)
    assert not log.warnings and len(log.names) == 3 + (form == "an unknown unit")


def test_what_was_read_is_said():
    text = lines("{n},{d},{f},{b},{c}", "#,When,a (°F),b (°C),c\n").splitlines()
    assert read("\n".join(text[:50] + text[57:])).summary == (
        "Read 183 rows over 3.94 days from 2024-09-10 00:00:00, usually every 30 min, largest gap 4 h. "
        "Time: column 2 (When), as dates. Sensors: a (°F), b (°C), c (taken as °C)."
    )


@pytest.mark.parametrize("name", ["#", "", "Sample No.", "index"])
def test_a_counter_is_not_seconds(name):
    text = lines("{n}," + ABC, f"{name},a,b,c\n")
    with pytest.raises(ValueError, match="counts the rows.*--every"):
        read(text)
    assert_clean(read(text, every="30 min"))
    assert read(text, time_unit="s").t[1] == 2


def test_a_monitor_that_was_opened_in_the_middle_of_a_round():
    log = read(FORMS["serial, a line for each"].split("\n", 2)[2])
    assert_clean(log, slice(1, None))
    assert log.t[0] == 1800


def test_a_counter_with_no_name_is_doubted():
    assert "--every" in read(lines("{n}," + ABC)).warnings[0]
    assert not read(lines("{n}," + ABC, "time,a,b,c\n")).warnings


def test_rows_without_times_keep_their_places():
    rows = lines(ABC, "a,b,c\n").splitlines()
    with pytest.raises(ValueError, match="--every"):
        read("\n".join(rows))
    assert_clean(read("\n".join(rows[:9] + ["", "a,b,c"] + rows[9:]), every=1800))
    rows[5] += ",1,2"
    assert_clean(read("\n".join(rows), every=1800), np.arange(len(T)) != 4)


def test_midnight_shows_the_order_of_a_date():
    for layout, first in ("%d.%m.%y", "day"), ("%m.%d.%y", "month"), ("%m/%d/%Y", "month"):
        log = read(lines(f"{{d:{layout} %H:%M}}," + ABC, count=100))
        assert_clean(log, slice(100))
        assert f"{first} first" in log.notes[0] and "2024-09-10" in log.summary


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("".join(f"04.{day:02}.2021,{day}\n" for day in range(1, 13)), "--month-first"),
        ("01.03.21 10:00,1\n01.03.21 10:01,2\n01.04.21 10:00,3\n01.04.21 10:01,4\n", "--month-first"),
        (half_converted("1999/%m/%d %H:%M", "%m/%d/%y %H:%M"), "two layouts.*spreadsheet"),
    ],
)
def test_dates_that_stay_unclear(text, words):
    with pytest.raises(ValueError, match=words):
        read(text)


def test_the_sensors_of_a_long_format_by_name():
    log = read(FORMS["long"], columns=["T10", "T1"])
    assert log.names == ["T10", "T1"] and log.temperatures == pytest.approx(VALUES[:, [2, 0]])
    assert_clean(read(FORMS["long"], columns=["temperature"]))


@pytest.mark.parametrize("short", [8, 60])
@pytest.mark.parametrize("is_first", [True, False])
@pytest.mark.parametrize("is_padded", [True, False])
def test_runs_side_by_side(short, is_first, is_padded):
    def row(n, t, a, b, c, **_):
        other, whole = f"{n / 2},{c},{a}" if n <= short else ",,", f"{t},{a},{b}"
        line = f"{other},{whole}" if is_first else f"{whole},{other}"
        return line if is_padded else line.rstrip(",")

    text = lines(row, ",".join(f"Run {n}: Time (s),Run {n}: A,Run {n}: B" for n in (1, 2)) + "\n")
    brief, long = (1, 4) if is_first else (4, 1)
    for log in read(text, long), read(text, columns=[long + 1, long + 2]):
        assert (
            log.t == pytest.approx(T) and log.temperatures == pytest.approx(VALUES[:, :2]) and not log.notes
        )
    log = read(text, brief)
    assert log.t == pytest.approx(np.arange(1, short + 1) / 2) and log.temperatures[0, 0] == VALUES[0, 2]
    assert "is nearer" in read(text, 1, [5]).warnings[0]


def test_a_file_for_each_sensor(tmp_path):
    paths = [tmp_path / name for name in ("near.csv", "far.csv")]
    paths[0].write_text(lines("{d},F,{f}", "Date/Time,Unit,Value\n"))
    late = lines(lambda d, b, **_: f"{d + timedelta(minutes=4)},C,{b}", "Date/Time,Unit,Value\n")
    paths[1].write_text(late)
    log = read_log(paths)
    assert log.names == ["near: Value", "far: Value"] and "usually every 30 min" in log.summary
    assert log.t[1::2] == pytest.approx(T + 240) and log.temperatures[1::2, 1] == pytest.approx(VALUES[:, 1])
    assert log.temperatures[::2, 0] == pytest.approx(VALUES[:, 0]) and len(log.plot().axes) == 1
    paths[1].write_text(lines("{t},{b}"))
    with pytest.raises(ValueError, match="different kinds"):
        read_log(paths)
    paths[1].write_text("nothing")
    with pytest.raises(ValueError, match="far: The file has no rows"):
        read_log(paths)


def test_times_of_day_in_two_files_keep_their_difference():
    log = read_log([b"23:59:00,1\n00:01:00,2\n00:03:00,3\n", b"00:00:30,4\n00:02:30,5\n"])
    assert log.t.tolist() == [0, 90, 120, 210, 240]


def test_files_that_follow_one_another_are_one_log():
    rows = lines("{d}," + ABC).splitlines(keepends=True)
    assert_clean(read_log(["".join(part).encode() for part in (rows[100:], rows[:100])]))


def test_a_stray_cell_far_away_is_refused_before_it_fills_the_memory():
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"], book.active["XFD1000000"] = 1, 2
    book.save(buffer)
    with pytest.raises(ValueError, match="XFD1000000"):
        read(buffer.getvalue())


def test_running_out_of_memory_is_a_message(monkeypatch):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr(loading, "read_table", exhausted)
    with pytest.raises(ValueError, match="not enough memory"):
        read("1,2\n")


def test_zones_in_the_headers_line_files_up():
    files = [
        f'"Date Time, GMT-0{n}:00",T\n2024-03-05 {14 - n}:00,1\n2024-03-05 {15 - n}:00,2\n' for n in (4, 5)
    ]
    log = read_log([file.encode() for file in files])
    assert log.t.tolist() == [0, 3600] and log.between("2024-03-05 11:00").temperatures.tolist() == [[2, 2]]


def test_a_rising_sensor_called_t_is_no_clock():
    text = "t,T1 (mV),T,T3 (mV)\n" + "".join(f"{i},{i**0.5},{i**0.4},{i**0.3}\n" for i in range(50))
    assert len(read(text).names) == 3


def test_a_name_with_brackets_of_its_own():
    text = lines("{t}," + ABC, "t,T(1),T(2),T(3)\ns,Deg C,Deg C,Deg C\n")
    assert_clean(read(text, columns=["T(1)", "T(2)", "T(3)"]))


def test_minutes_and_seconds_that_a_spreadsheet_took_for_hours():
    assert read("Time (mm:ss),T\n00:00:00,1\n00:30:00,2\n01:00:00,3\n").t.tolist() == [0, 30, 60]


def test_one_decimal_comma_among_commas_is_refused():
    with pytest.raises(ValueError, match="semicolons"):
        read(lines("{d},C,{a:.2f}", "Date/Time,Unit,Value\n").replace(".", ","))


def test_a_workbook_keeps_the_numbers_of_its_rows_and_columns():
    log = read(
        as_workbook([[], [], *([None, None, t, u] for t, u in [(0, 1), (5, 26), ("?", 7), (15, 226)])]),
        3,
        [4],
    )
    assert log.temperatures.ravel().tolist() == [1, 26, 226] and log.notes[0].startswith("Row 5 was")


@pytest.mark.parametrize(("layout", "count"), [("%H%M", None), ("%H%M%S", None), ("%H%M", 30)])
@pytest.mark.parametrize("station", ["", "53131 "])
def test_a_second_clock_in_two_columns_is_no_sensor(station, layout, count):
    def row(d, a, b, c, **_):
        return f"{station}{d:%Y%m%d {layout}} {d - timedelta(hours=7):%Y%m%d {layout}} {a} {b} {c}"

    log = read(lines(row, count=count))
    assert len(log.names) == 3 + bool(station) and "from 2024-09-10 00:00:00" in log.summary
    assert log.t == pytest.approx(T[:count]) and log.temperatures[:, -3:] == pytest.approx(VALUES[:count])


def test_hours_after_a_second_date_are_a_clock_but_whole_degrees_are_not():
    days = [START + timedelta(hours=i) for i in range(50)]
    text = "".join(f"{d:%Y%m%d %H} {d - timedelta(hours=7):%Y%m%d %H} {d.hour % 5}.5\n" for d in days)
    assert read(text).names == ["column 5"]
    assert read("".join(f"10:{i:02}:00,2024-09-10,{i // 3}\n" for i in range(60))).names == ["column 3"]


def on_a_12_hour_clock(layout, first_hour, rows, words=("π.μ.", "μ.μ.")):
    days = [datetime(2024, 9, 14, first_hour) + timedelta(minutes=10 * i) for i in range(rows)]
    return [f"{layout.format(d=d, h=d.hour % 12, word=words[d.hour > 11])},{i}.5" for i, d in enumerate(days)]


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(("first_hour", "rows"), [(9, 600), (11, 15), (22, 16)])
@pytest.mark.parametrize(
    "layout",
    [
        "{d:%d/%m/%Y %I:%M:%S} {word}",
        "{d:%Y-%m-%d,%I:%M:%S},{word}",
        "{d:%Y-%m-%d %I:%M}",
        "{d:%Y-%m-%d} {h}:{d:%M} {word}",
        "{d:%Y/%m/%d} {word} {d:%I:%M:%S}",
        "{d:%I:%M:%S} {word}",
    ],
)
def test_a_12_hour_clock_without_am_and_pm_is_named(layout, first_hour, rows, order):
    with pytest.raises(ValueError, match="12-hour clock.*AM or PM"):
        read("\n".join(on_a_12_hour_clock(layout, first_hour, rows)[::order]))


def test_the_advice_for_a_12_hour_clock_works():
    log = read("\n".join(on_a_12_hour_clock("{d:%d/%m/%Y %I:%M:%S} {word}", 9, 600, ("AM", "PM"))))
    assert log.t == pytest.approx(600 * np.arange(600))


@pytest.mark.parametrize(
    "minutes",
    [
        [1440 * day + minute for day in range(3) for minute in range(0, 720, 30)],
        [*range(540, 610, 10), *range(1440 + 610, 1440 + 700, 10)],
        [1440 * day + 540 for day in (0, 1, 2, 4, 5)],
    ],
    ids=["midnight to noon", "carried on the next morning", "daily, with a day missed"],
)
def test_a_log_of_mornings_is_not_taken_for_a_12_hour_clock(minutes):
    log = read("".join(f"{START + timedelta(minutes=minute)},{minute}.5\n" for minute in minutes))
    assert log.t == pytest.approx(60 * (np.array(minutes) - minutes[0]))


@pytest.mark.parametrize(
    ("header", "columns", "names"),
    [
        ("t,a,b,c", ["2-4"], ["a", "b", "c"]),
        ("t,a,b,c", ["4 – 3", "a"], ["c", "b", "a"]),
        ("t,0-2,2-4 (°C),4-6", ["2-4"], ["2-4 (°C)"]),
        ("t,0-2,2-4,4-6", ["#2-4"], ["0-2", "2-4", "4-6"]),
        ("t,T,3,4", ["=3-4"], ["3", "4"]),
    ],
)
def test_a_range_of_columns(header, columns, names):
    assert read(lines("{t}," + ABC, f"time (s){header[1:]}\n"), columns=columns).names == names


def test_a_range_in_a_long_format_and_past_the_last_column():
    text = lines("{t},5,{a}\n{t},6,{b}\n{t},7,{c}", "time,sensor,temperature\n")
    assert read(text, columns=["6-7"]).temperatures == pytest.approx(VALUES[:, 1:])
    with pytest.raises(ValueError, match="no column '5'. The file's 4 columns"):
        read(lines("{t}," + ABC), columns=["2-9999"])
