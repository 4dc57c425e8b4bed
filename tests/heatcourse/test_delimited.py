"""From bytes to cells, for logs, gradebooks and written.csv alike."""

import pytest

from heatcourse.grading.editable_csv import Sheet
from heatcourse.grading.tables import read_table
from heatlib.lab import read_log

MARK = "\N{BYTE ORDER MARK}"
UNICODE = ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]
FORMS = [("", "cp1252"), ("", "utf-8"), ("", "utf-16-le"), *((MARK, encoding) for encoding in UNICODE)]
each_form = pytest.mark.parametrize(("mark", "encoding"), FORMS)


@each_form
@pytest.mark.parametrize("gap", ",;\t")
def test_a_gradebook_keeps_every_byte_but_the_mark_that_is_entered(tmp_path, mark, encoding, gap):
    text = mark + '"id"|name|Set 5\r\n007|"Müller, Zoë"|{}\r\n008|José O’Neil|\r\n'.replace("|", gap)
    (tmp_path / "roster.csv").write_bytes(text.format("-").encode(encoding))
    sheet = Sheet(tmp_path / "roster.csv")
    assert [row[1].text for row in sheet.rows[:3]] == ["name", "Müller, Zoë", "José O’Neil"]
    assert sheet.rows[0][0].text == "id"
    assert sheet.with_cells({(1, 2): "17.5"}) == text.format("17.5").encode(encoding)


def test_a_comma_in_every_name_does_not_make_it_the_separator(tmp_path):
    (tmp_path / "roster.csv").write_text("id;name\na1;Lee, Ann\nb2;Chu, Bo\n")
    assert [cell.text for cell in Sheet(tmp_path / "roster.csv").rows[1]] == ["a1", "Lee, Ann"]


def test_nor_does_a_long_answer_full_of_commas(tmp_path):
    answer = "\n".join(["a, b, c, d, e"] * 20)
    (tmp_path / "written.csv").write_text(f'key;mark;answer\nk1;2,5;"{answer}"\n')
    assert read_table(tmp_path / "written.csv", ["key", "mark"]) == [
        (2, {"key": "k1", "mark": "2,5", "answer": answer})
    ]


@each_form
def test_a_log_with_a_degree_sign_in_every_cell(mark, encoding):
    text = mark + "".join(f"{2 * i},{32 + 9 * i}.0 °F\n" for i in range(30))
    assert read_log(text.encode(encoding)).temperatures[:, 0] == pytest.approx(range(0, 150, 5))


def test_a_log_that_starts_with_the_noise_of_a_serial_line():
    rows = "".join(f"{2 * i},{20 + i}.5\n" for i in range(30))
    log = read_log(b"\x81\x8d\xfe\x90\x9d\xff\n" + rows.encode())
    assert log.temperatures[:, 0].tolist() == [20.5 + i for i in range(30)]


@pytest.mark.parametrize(("readings", "first"), [("2{},25", [20.25]), ("2{0}.25,3{0}.50", [20.25, 30.5])])
def test_a_comma_after_a_serial_monitors_time_is_a_decimal_mark_only_in_a_lone_number(readings, first):
    text = "".join(f"10:15:0{i}.123 -> {readings.format(i)}\n" for i in range(10))
    assert read_log(text.encode()).temperatures[0].tolist() == first
