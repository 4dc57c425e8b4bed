import pytest

from heatcourse.authoring.cells import name_of, question_of, role


@pytest.fixture
def ids_run(monkeypatch, tmp_path):
    """Grading runs no notebook, and a check passes if its answer has been filled in.

    Gathers the IDs whose numbers were asked for.
    """
    ids = []

    def result(self, work, student_id):
        ids.append(student_id)
        answered = {question_of(c) for c in work.cells if role(c) == "answer" and "SOLUTION" in c.source}
        checks = [cell for cell in work.cells if role(cell) == "check"]
        scores = {
            name_of(c): float(c.metadata.nbgrader.points * (question_of(c) in answered)) for c in checks
        }
        return {
            "cells": {name: {"score": score, "error": ""} for name, score in scores.items()},
            "notes": [],
        }, False

    monkeypatch.setattr("heatcourse.grading.processes.Runner.result", result)
    monkeypatch.chdir(tmp_path)
    return ids
