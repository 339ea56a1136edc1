"""The exercise of docs/grading.md under nbgrader: generated, handed in and graded."""

import csv
import os
import shutil
import sys
from pathlib import Path

import nbformat
import pytest
from examples import examples
from harness import ROOT
from test_exports import notebook, run

pytestmark = pytest.mark.slow

STUB = "// YOUR CODE HERE"
ANSWERS = {
    "right": "def edge(x) = x == 1 || x == 10\ndef answer = edge(a)",
    "wrong": "def answer = a == 1",
    # Both specs hold of this.
    "cheating": "def answer = KW(Ann, b)",
    # And of this, in the student's own model.
    "meddling": "agent Ann { sees b }\ndef answer = true",
}


def cell(code, name, **flags):
    made = nbformat.v4.new_code_cell(code)
    made.metadata.nbgrader = {"schema_version": 3, "grade_id": name, "task": False}
    made.metadata.nbgrader |= {"grade": False, "solution": False, "locked": False} | flags
    return made


def test_only_the_right_answer_gets_the_points(data_dir, tmp_path):
    page = list(examples((ROOT / "docs/grading.md").read_text(encoding="utf-8")))
    load, answer, test = [example.text for example in page if example.kind == "cell"][:3]
    source = tmp_path / "source/ps1"
    source.mkdir(parents=True)
    (source / page[0].name).write_text(page[0].text)
    notebook(
        source / "p.ipynb",
        cell(load, "load", locked=True),
        cell(answer, "answer", solution=True),
        cell(test, "test", grade=True, locked=True, points=5),
    )
    (tmp_path / "nbgrader_config.py").write_text('c.CourseDirectory.course_id = "logic"')

    def nbgrader(*arguments):
        # nbgrader runs alembic, which is beside Python.
        path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
        env = {"JUPYTER_PATH": str(data_dir), "HOME": str(tmp_path), "PATH": path}
        run(sys.executable, "-m", "nbgrader", *arguments, cwd=tmp_path, env=env)

    nbgrader("generate_assignment", "ps1")
    for student, text in ANSWERS.items():
        folder = shutil.copytree(tmp_path / "release/ps1", tmp_path / "submitted" / student / "ps1")
        handed_in = nbformat.read(folder / "p.ipynb", 4)
        assert handed_in.cells[1].source == f"%%model mine extends neighbours\n{STUB}\n"
        handed_in.cells[1].source = handed_in.cells[1].source.replace(STUB, text)
        nbformat.write(handed_in, folder / "p.ipynb")
    nbgrader("autograde", "ps1")
    nbgrader("export")

    with (tmp_path / "grades.csv").open() as file:
        scores = {row["student_id"]: float(row["score"]) for row in csv.DictReader(file)}
    assert scores == {"right": 5, "wrong": 0, "cheating": 0, "meddling": 0}
    for student, reason in [
        ("wrong", "neverMisses"),
        ("cheating", "it tests knowledge"),
        ("meddling", "neverWrong"),
    ]:
        graded = nbformat.read(tmp_path / "autograded" / student / "ps1/p.ipynb", 4)
        assert reason in graded.cells[2].outputs[-1].evalue
