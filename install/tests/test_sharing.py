"""Stored outputs: `run --verify` and `--update`, and the notebooks that we ship."""

import json
import shutil
from pathlib import Path

import nbformat
import pytest
from harness import OTHER_JDKS, RECORD, ROOT, TIMEOUT, roundtable
from jupytext.cli import jupytext
from nbclient import NotebookClient

NOTEBOOKS = ROOT / "notebooks"
SHIPPED = sorted(
    str(path.relative_to(NOTEBOOKS))
    for path in NOTEBOOKS.rglob("*.ipynb")
    if ".ipynb_checkpoints" not in path.parts
)
COIN = "%%model coin\nvar heads: bool\nagent Bob { }\nspec blind: !KW(Bob, heads)"


def code(source, **more):
    cell = {"cell_type": "code", "source": source, "metadata": {}}
    return cell | {"outputs": [], "execution_count": None} | more


def save(path, *cells, **options):
    notebook = {"nbformat": 4, "nbformat_minor": 2, "cells": cells}
    notebook["metadata"] = {"🙂": [1.5, 10**20, {}, None], "\uff5e": "\x1b\x7f\u2028\\"}
    path.write_text(json.dumps(notebook, ensure_ascii=False), **({"encoding": "utf-8"} | options))
    return path


def answers(cell):
    """The verdicts and values among a cell's outputs."""
    return {
        result["name"]: result.get("verdict", result.get("value"))
        for output in cell.get("outputs", [])
        for result in output.get("data", {}).get(RECORD, {}).get("results", [])
    }


def test_update_keeps_all_else_and_verify_then_finds_a_changed_verdict(tmp_path):
    kept = [{"output_type": "stream", "name": "stdout", "text": "costly\n"}]
    path = save(
        tmp_path / "n.ipynb",
        {"cell_type": "markdown", "source": 'a\r\nb\rc\x0c"é"\u2028\n', "metadata": {"x": 1}},
        code(COIN),
        code("%time %check\n%stats"),
        code("%help", metadata={"tags": ["skip-execution"]}, outputs=kept, execution_count=9),
        code("%nonsense", metadata={"tags": ["raises-exception"]}),
        code("%limits", metadata={"tags": ["ignore-output"]}),
        code("", outputs=kept),
    )
    before = nbformat.read(path, nbformat.NO_CONVERT)
    assert roundtable("run", path, "--update").returncode == 0
    after = nbformat.read(path, nbformat.NO_CONVERT)
    nbformat.validate(after)
    assert path.read_bytes() == (nbformat.writes(after) + "\n").encode()
    assert [cell.get("execution_count") for cell in after.cells] == [None, 1, 2, 9, 3, 4, None]
    assert answers(after.cells[2]) == {"blind": "holds"} and not after.cells[6].outputs
    for index in (1, 2, 4, 5, 6):
        before.cells[index] |= {k: after.cells[index][k] for k in ("outputs", "execution_count")}
    assert before == after

    after.cells[5].outputs = []
    nbformat.write(after, path)
    after.cells[1].source = COIN.replace("{ }", "{ sees heads }")
    nbformat.write(after, tmp_path / "changed.ipynb")
    done = roundtable("run", "n.ipynb", "changed.ipynb", "--verify", cwd=tmp_path)
    assert done.returncode == 1
    assert done.stdout.startswith("n.ipynb: every output is as stored.\n"), done.stdout
    for part in ["Cell [2] has changed", "- blind: holds\n  + blind: fails", "2 cells have"]:
        assert part in done.stdout
    assert {file.name for file in tmp_path.iterdir()} == {"n.ipynb", "changed.ipynb"}


@pytest.mark.parametrize(
    ("option", "encoding", "status", "cause"),
    [
        ("--update", "utf-8", 1, "left as it was"),
        ("--update", "cp1252", 2, "not in UTF-8"),
        ("--verify", "utf-8", 1, "not verified"),
    ],
)
def test_a_run_that_cannot_finish_changes_nothing(tmp_path, option, encoding, status, cause):
    path = save(tmp_path / "n.ipynb", code("%café"), encoding=encoding, errors="ignore")
    original = path.read_bytes()
    done = roundtable("run", path, option)
    assert (done.returncode, cause in done.stdout + done.stderr) == (status, True)
    assert path.read_bytes() == original


@pytest.mark.slow
def test_an_edit_made_during_an_update_is_not_lost(tmp_path):
    edit = r'Files.writeString(Path.of("n.ipynb"), "{\"cells\": []}");'
    done = roundtable("run", save(tmp_path / "n.ipynb", code(edit)), "--update")
    assert (done.returncode, "edited during the run" in done.stderr) == (2, True)
    assert (tmp_path / "n.ipynb").read_text() == '{"cells": []}'


def test_a_notebook_of_format_1_gives_the_answers_that_it_stores(tmp_path):
    """The fixture was saved by release 1.0.0, and is never to be edited. Wording may change."""
    fixture = Path(__file__).parent / "format-1.ipynb"
    shutil.copytree(ROOT / "lib/src/test/resources/format-1", tmp_path, dirs_exist_ok=True)
    copy = shutil.copy(fixture, tmp_path)
    done = roundtable("run", copy, "--update")
    assert done.returncode == 0, done.stderr
    stored, now = ([answers(c) for c in nbformat.read(path, 4).cells] for path in (fixture, copy))
    assert stored == now
    assert {"blind": "fails"} in now and any(cell.get("alarm") == "27/64" for cell in now)


def test_a_saved_report_that_no_longer_follows_fails_its_cell(data_dir, start, tmp_path):
    saved = (ROOT / "lib/src/test/resources/format-1/relay.json").read_text(encoding="utf-8")
    (tmp_path / "old.json").write_text(saved.replace("27/64", "1/2"), encoding="utf-8")
    kernel = start(data_dir, cwd=tmp_path)
    outcome = kernel.run("%load old.json")
    assert "alarm: saved 1/2, now 27/64" in outcome.error
    assert "peerCounts" in outcome.of("display_data")[-1]["data"]["text/plain"]
    provenance = kernel.run("%check old alarm").data[RECORD]["provenance"]
    assert provenance | {"version": "1.0.0"} == json.loads(saved)["provenance"]


@pytest.mark.slow
def test_nbclient_reproduces_the_papers_verdicts(data_dir, monkeypatch):
    monkeypatch.setenv("JUPYTER_PATH", str(data_dir))
    notebook = nbformat.read(NOTEBOOKS / "two-phase-broadcast.ipynb", 4)
    for cell in notebook.cells:
        cell.get("outputs", []).clear()
    NotebookClient(notebook, timeout=TIMEOUT, resources={"metadata": {"path": NOTEBOOKS}}).execute()
    found = [answers(cell) for cell in notebook.cells]

    def verdicts(name):
        return [cell[name] for cell in found if name in cell]

    assert verdicts("spec2")[0] == verdicts("spec3")[0] == "fails"
    assert verdicts("kc")[0] == "holds"
    assert verdicts("free")[:3] == ["fails", "fails", "holds"]
    assert verdicts("rcvd1")[0] == "fails"
    whole = next(cell for cell in found if "dlvrd" in cell)
    assert {whole[name] for name in ("kc", "rcvd0", "rcvd1", "dlvrd")} == {"holds"}


@pytest.mark.slow
@pytest.mark.parametrize("jdk", ["", *OTHER_JDKS], ids=lambda jdk: Path(jdk).name or "default")
@pytest.mark.parametrize("name", SHIPPED)
def test_a_shipped_notebook_verifies_and_makes_a_whole_page(name, jdk, tmp_path):
    assert roundtable("--version").returncode == 0  # Builds with the default JDK.
    nbformat.validate(nbformat.read(NOTEBOOKS / name, nbformat.NO_CONVERT))
    copy = shutil.copytree(NOTEBOOKS, tmp_path / "notebooks")
    env = {"JAVA_HOME": jdk} if jdk else {}
    done = roundtable("run", copy / name, "--verify", "-o", tmp_path / "page.html", env=env)
    assert done.returncode == 0, done.stdout + done.stderr
    # Our own notebooks show the present wording, so nothing may need an excuse.
    assert "every output is as stored" in done.stdout, done.stdout
    assert "shown as TeX" not in done.stderr and "does not hold" not in done.stderr


def test_jupytext_makes_a_script_and_reads_it_back(kernel, tmp_path):
    notebook = nbformat.read(NOTEBOOKS / "tour.ipynb", 4)
    language = kernel.request("kernel_info_request", {}).reply["language_info"]
    assert notebook.metadata.language_info.file_extension == language["file_extension"]
    nbformat.write(notebook, tmp_path / "n.ipynb")
    assert jupytext(["--to", "script", str(tmp_path / "n.ipynb")]) == 0
    assert jupytext(["--to", "notebook", str(tmp_path / "n.java")]) == 0
    again = nbformat.read(tmp_path / "n.ipynb", 4)
    assert [cell.source for cell in again.cells] == [cell.source for cell in notebook.cells]
