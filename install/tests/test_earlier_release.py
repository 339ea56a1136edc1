"""What release 1.0.0 stored still opens, and `run --verify` excuses its wording and no more.

That release wrote the files in release-1.0.0, which are never to be edited. Rewording a stored
output stands in for a later release that rewords the new one.
"""

import json
import re
import shutil
import subprocess
from pathlib import Path
from typing import Any

import nbformat
import pytest
from harness import RECORD, ROOT, TIMEOUT, roundtable

FIXTURE = Path(__file__).parent / "release-1.0.0" / "outputs.ipynb"
OTHER_WORDS = "\n\nSaid in other words."

# The start of a cell, the index of an output, and a change to its text.
CHANGED_TEXTS = [
    ("%refine wins", 0, "becomes\n\ncard[i] > 1", "becomes\n\ncard[i] > 2"),
    ("%diff cards (i in 1..2) at 0: card[i] > 1", 0, "The first", "The second"),
    ("%diff cards (i in 1..2) at 0: card[i] == 3", 0, "card[i] == 2", "card[i] == 1"),
    ("%synthesize cards", 0, "is\n\ncard[i] == 1", "is\n\ncard[i] == 2"),
    ("%synthesize\n", 0, "n = 4   ✗ wrong: sure", "n = 4   ✓ all hold"),
    ("Report report", 0, "✗ fails", "✓ holds"),
    ("Report report", 1, "1/3 ≈ 0.3333", "1/4 = 0.25"),
    ("Report report", 3, "0.000000", "0.000001"),
    ("Report report", 4, "heads\nfalse", "heads\nmaybe"),
    ("%sweep", 0, "1/4 = 0.25", "3/4 = 0.75"),
    ("%sweep", 0, "2.025E-7", "2.025E-7\nmore  | 0"),
    ("%sweep", 0, "0 bits", "1 bit "),
    ("%sweep", 0, "{false} ", "{true}  "),
    ("%sweep", 0, "4 possibilities", "3 possibilities"),
    ('coin.sweep("n=', 0, "6 | ✗ fails", "6 | ✓ holds"),
    ('coin.sweep("bias=', 0, "! error", "✓ holds"),
    ("%compare", 0, "semantics = clock", "semantics = other"),
    ("%explain", 0, "False on", "True on"),
    ("%belief", 0, "2/1234569", "3/1234569"),
    ("System.out", 1, "shown by", "drawn by"),
    ("System.out", 2, "42", "43"),
    ("%time", 1, "timed", "hasty"),
]


def read(path: Path = FIXTURE) -> Any:
    return nbformat.read(path, 4)


def cell(notebook: Any, start: str) -> Any:
    return next(c for c in notebook.cells if (c.source + "\n").startswith(start))


def reword(notebook: Any) -> int:
    """Adds a sentence to each of Roundtable's own outputs, and counts them."""
    count = 0
    for each in notebook.cells:
        for output in each.get("outputs", []):
            data = output.get("data", {})
            if RECORD in data or (data and each.source.startswith(("%help", "%limits"))):
                data["text/plain"] += OTHER_WORDS
                count += 1
            elif output.get("ename") in ("ModelException", "UsageError"):
                output.evalue += OTHER_WORDS
                count += 1
    return count


def verify(notebook: Any, folder: Path) -> subprocess.CompletedProcess[str]:
    nbformat.write(notebook, folder / "n.ipynb")
    return roundtable("run", "n.ipynb", "--verify", cwd=folder)


def changes(said: str) -> dict[int, str]:
    """The description of each changed cell, by its execution count."""
    found = re.findall(r"^Cell \[(\d+)\] has changed(.*?)\n\n", said, re.MULTILINE | re.DOTALL)
    return {int(count): text for count, text in found}


def test_other_words_are_excused_and_each_such_output_is_named(tmp_path: Path) -> None:
    notebook = read()
    count = reword(notebook)
    done = verify(notebook, tmp_path)
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.count("was worded by 1.0.0") == count
    for part in [
        "%sweep bias=0,1/4\n  The verdicts and values are the same. The rest was not compared.",
        "%help KW\n  It stores no verdict or value, so it was not compared.",
        "%nonsense\n  The error is still UsageError. Its message was not compared.",
        f"as stored, apart from {count} outputs",
    ]:
        assert part in done.stdout


def test_other_words_hide_no_change_of_substance(tmp_path: Path) -> None:
    notebook = read()
    reword(notebook)
    for start, index, old, new in CHANGED_TEXTS:
        data = cell(notebook, start).outputs[index].data
        assert old in data["text/plain"], (start, old)
        data["text/plain"] = data["text/plain"].replace(old, new, 1)
    cell(notebook, "%check\n").outputs[0].data[RECORD].results[0].verdict = "holds"
    cell(notebook, "%%model game").outputs[0].data[RECORD].provenance.model = "sha256:0"
    cell(notebook, "System.out").outputs[0].text = "written by the cell\n"
    cell(notebook, "throw").outputs[0].evalue = "raised by the cell"
    cell(notebook, "Model.parse").outputs[0].ename = "LimitException"
    result, error = cell(notebook, "%trace"), cell(notebook, "%check unknown")
    result.outputs, error.outputs = error.outputs, result.outputs

    done = verify(notebook, tmp_path)
    assert done.returncode == 1
    starts = [start for start, *_ in CHANGED_TEXTS]
    starts += ["%check\n", "%%model game", "throw", "Model.parse", "%trace", "%check unknown"]
    found = changes(done.stdout)
    assert set(found) == {cell(notebook, start).execution_count for start in starts}, done.stdout
    # These cells have several changes, and none may hide behind another.
    for start, parts in {
        "Report report": ["- blind: holds", "- odds: 1/4", "- bits: 0.000001", "- sides: {maybe"],
        "%sweep": ["1/4: 3/4", "more with", "0: 1 bit", "0: {true}", "1/4: 3 possibilities"],
        "System.out": ["- written by", "- <i>drawn by", "- 43"],
    }.items():
        for part in parts:
            assert part in found[cell(notebook, start).execution_count]


@pytest.fixture(scope="module")
def updated(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """The fixture, as the present release stores it."""
    path = Path(shutil.copy(FIXTURE, tmp_path_factory.mktemp("updated")))
    done = roundtable("run", path, "--update")
    assert done.returncode == 0, done.stderr
    return path


@pytest.mark.slow
def test_what_the_present_release_stored_is_compared_in_full(updated: Path, tmp_path: Path) -> None:
    notebook = read(updated)
    reword(notebook)
    done = verify(notebook, tmp_path)
    reworded = {c.execution_count for c in notebook.cells if "other words" in json.dumps(c)}
    assert (done.returncode, set(changes(done.stdout))) == (1, reworded)
    assert "was worded by" not in done.stdout


@pytest.mark.slow
def test_each_cell_of_a_partly_rerun_notebook_has_its_release(
    updated: Path, tmp_path: Path
) -> None:
    notebook, rerun = read(), read(updated)
    for start in ("%check\n", "%help", "%sweep", "%belief"):
        cell(notebook, start).outputs = cell(rerun, start).outputs
    reword(notebook)
    # An earlier release that stores its answers as data: the text is not read.
    for start in ("%sweep", "%belief"):
        (output,) = cell(notebook, start).outputs
        output.metadata.roundtable.version = "1.0.1"
        output.data["text/plain"] = "Quite different."
    cell(notebook, "%belief").outputs[0].data[RECORD].answers["true after"] = "1/2"
    done = verify(notebook, tmp_path)
    failing = {cell(notebook, start).execution_count for start in ("%check\n", "%help", "%belief")}
    assert (done.returncode, set(changes(done.stdout))) == (1, failing), done.stdout
    assert "was worded by 1.0.1: %sweep" in done.stdout


@pytest.fixture(scope="module")
def release() -> Path:
    """A built copy of release 1.0.0."""
    script = ROOT / ".ci" / "build-release"
    return Path(subprocess.check_output([script], text=True, timeout=5 * TIMEOUT).strip())


@pytest.mark.slow
def test_every_notebook_that_the_release_shipped_verifies(release: Path, tmp_path: Path) -> None:
    folder = shutil.copytree(release / "notebooks", tmp_path / "notebooks")
    paths = sorted(folder.glob("*.ipynb"))
    assert len(paths) == 13
    for path in paths:
        notebook = read(path)
        count = reword(notebook)
        done = verify(notebook, folder)
        assert done.returncode == 0, f"{path.name}: {done.stdout}{done.stderr}"
        assert done.stdout.count("was worded by 1.0.0") == count, path.name


@pytest.mark.slow
def test_every_model_that_the_release_shipped_keeps_its_answers(
    release: Path, tmp_path: Path
) -> None:
    def outcomes(report: str) -> list[tuple[str, Any]]:
        results = json.loads(report)["results"]
        return [(each["name"], each.get("verdict", each.get("value"))) for each in results]

    models = sorted((release / "notebooks" / "models").glob("*.rt"))
    assert len(models) == 12
    answered = 0
    for model in models:
        command = [str(release / "install" / "roundtable"), "check", str(model), "--json"]
        then = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=TIMEOUT)
        now = roundtable("check", model, "--json")
        answered += bool(outcomes(then.stdout))
        assert (now.returncode, outcomes(now.stdout)) == (then.returncode, outcomes(then.stdout))
        (tmp_path / "saved.json").write_text(then.stdout, encoding="utf-8")
        done = roundtable("check", tmp_path / "saved.json", "--verify")
        assert done.returncode == 0, f"{model.name}: {done.stdout}{done.stderr}"
    assert answered == 10  # The others leave their questions to a notebook.
