"""Running one notebook. A kernel that fails to start is no fault of the student's."""

import socket
import subprocess
import sys

import nbformat
import pytest

from heatcourse.grading import executing

# The first kernels are each given a port that is in use.
MARK = """
import sys
from jupyter_client.connect import LocalPortCache
from heatcourse.grading import executing

port, failures = map(int, sys.argv[1:])
PORTS_PER_KERNEL = 5
taken = iter([port, *[None] * (PORTS_PER_KERNEL - 1)] * failures)
find = LocalPortCache.find_available_port
LocalPortCache.find_available_port = lambda cache, ip: next(taken, None) or find(cache, ip)
LocalPortCache.return_port = lambda cache, port: None
executing.main("work.ipynb", "result.json", "15", "1000")
"""


@pytest.fixture
def mark(tmp_path):
    cell = nbformat.v4.new_code_cell("print('once', file=open('runs', 'a'))")
    nbformat.write(nbformat.v4.new_notebook(cells=[cell]), tmp_path / "work.ipynb")
    with socket.create_server(("127.0.0.1", 0)) as server:
        command = [sys.executable, "-c", MARK, str(server.getsockname()[1])]
        yield lambda failures: subprocess.run(
            [*command, str(failures)], cwd=tmp_path, capture_output=True, text=True, check=False
        )


def test_a_kernel_that_lost_its_port_is_started_again(mark, tmp_path):
    process = mark(failures=1)
    assert process.returncode == 0 and "ZMQError" in process.stderr
    assert (tmp_path / "runs").read_text() == "once\n"
    assert '"notes": []' in (tmp_path / "result.json").read_text()


def test_one_that_never_starts_gives_the_cause_and_no_marks(mark, tmp_path):
    process = mark(failures=3)
    assert "failed to start 3 times: Kernel died" in process.stderr.splitlines()[-1]
    assert not (tmp_path / "result.json").exists()


def test_an_answer_that_runs_out_of_memory_is_known_by_that_and_not_by_its_words():
    def cell(error):
        return nbformat.v4.new_code_cell(
            f"from heatlib.homework import check_formula\ndef answer(x): raise {error}\n"
            "check_formula(answer, abs, x=[1])"
        )

    notebook = nbformat.v4.new_notebook(cells=[cell("ValueError('MemoryError')"), cell("MemoryError")])
    (note,) = executing.mark(notebook, 60, 1000)["notes"]
    assert "ran out of memory" in note and [bool(cell.source) for cell in notebook.cells] == [True, False]
