"""A result in a notebook says what it is about, and warns if that may not be what was meant."""

import re

import nbformat
import pytest
from harness import RECORD, ROOT

NOTEBOOKS = sorted((ROOT / "notebooks").rglob("*.ipynb"))
QUESTION = re.compile(
    r"^%%?(?:check|explain|trace|sweep|compare|belief|keys|worlds|refine|diff|synthesize)\b *(\w*)",
    re.MULTILINE,
)
DEFINITION = re.compile(
    r"^%%(?:model|ispl|mck) (\w+)|^%(?:load|refine|synthesize) .*\bas (\w+)|^Model (\w+) =",
    re.MULTILINE,
)
PLAIN = """%%model plain
var secret: bool
var wire: bool = false
agent Alice { sees secret  wire := secret }
agent Eve { sees wire }
"""
ASK = "at end: KW(Eve, secret)"


def code_cells(path):
    return [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]


def notes_in(record):
    return [note for part in record.get("results", [record]) for note in part.get("notes", [])]


def stale(kernel, code):
    """The text of the cell's notes, each of which must be in every form."""
    data = kernel.run(code).data
    notes = notes_in(data[RECORD])
    assert all(note["kind"] == "stale" and note["text"] in data["text/plain"] for note in notes)
    assert all(("Note" in data[form]) == bool(notes) for form in ("text/html", "text/latex"))
    return " ".join(note["text"] for note in notes)


def test_a_result_names_its_model_time_and_settings(kernel):
    kernel.run_all(PLAIN, "%%model wider extends plain\nparam n = 1", "Model copy = wider;")
    assert "Model wider, at time 1, under perfect-recall." in kernel.run(f"%check {ASK}").text
    asked = kernel.run("%check copy at 0: wire with n=10 under clock")
    assert "Model copy, at time 0, with n=10, under clock." in asked.text
    (result,) = kernel.run("%check plain !KW(Eve, secret)").data[RECORD]["results"]
    assert (result["time"], result["notes"][0]["kind"]) == (0, "time-zero")


def test_a_model_whose_base_has_changed_says_which_cells_to_rerun(kernel):
    child, grandchild = "%%model child extends plain\n", "%%model grandchild extends child\n"
    kernel.run_all(PLAIN, child, grandchild, PLAIN)
    assert not stale(kernel, f"%check grandchild {ASK}")
    kernel.run_all(PLAIN.replace(":= secret", ":= false"))
    assert not stale(kernel, f"%check plain {ASK}")
    for code in (f"%check child {ASK}", "%trace child where wire", f'child.checkFormula("{ASK}")'):
        assert stale(kernel, code).endswith('Rerun the cell "%%model child extends plain".')
    assert 'plain", and then "%%model grandchild' in stale(kernel, f"%check grandchild {ASK}")
    kernel.run_all(child)
    assert not stale(kernel, f"%check child {ASK}")
    assert "child has changed" in stale(kernel, f"%check grandchild {ASK}")
    kernel.run_all(grandchild, 'plain = plain.extend("var more: bool");')
    assert "plain has changed" in stale(kernel, f"%check child {ASK}")


def test_a_revised_model_is_stale_once_its_original_changes(kernel):
    guessing = PLAIN + "agent Bob { sees wire  var g: bool  skip  g := ??? implements K(secret) }"
    kernel.run_all(guessing, "%synthesize as filled")
    assert not stale(kernel, f"%check filled {ASK}")
    kernel.run_all(guessing.replace(":= secret", ":= !secret"))
    assert stale(kernel, f"%check filled {ASK}").endswith('Rerun the cell "%synthesize as filled".')


@pytest.mark.parametrize(
    "broken", [PLAIN + "var", PLAIN + "init 3", "%%model plain extends\n", "%load no.rt as plain"]
)
def test_a_model_whose_latest_definition_failed_says_so(kernel, broken):
    kernel.run_all(PLAIN, "%%model child extends plain\n")
    assert kernel.run(broken).error
    assert "definition of plain failed" in stale(kernel, f"%check plain {ASK}")
    assert "definition of plain failed" in stale(kernel, f"%check child {ASK}")
    kernel.run_all(PLAIN)
    assert not stale(kernel, f"%check {ASK}") and not stale(kernel, f"%check child {ASK}")


def test_a_question_after_a_failed_new_model_says_that_it_is_about_the_old_one(kernel):
    kernel.run_all(PLAIN)
    assert kernel.run("%%model unborn\nvar").error
    assert "current model is still plain" in stale(kernel, f"%check {ASK}")
    assert not stale(kernel, f"%check plain {ASK}")


def test_a_note_does_not_take_back_a_name_that_java_has_reused(kernel):
    kernel.run_all(PLAIN, "%%model taken extends plain\n", "int taken = 7;", PLAIN + "var x: bool")
    assert kernel.run("taken").text == "7"


def test_verdicts_that_were_reached_are_shown_after_a_limit(kernel):
    kernel.run_all(
        "%%model big\nvar x: 2..2000000  var y: 2..2000000\n"
        "spec easy: x > 1  query hard: Pr(x * y < 1000000000039)",
        "%limits memory=4m",
    )
    stopped = kernel.run("%check")
    kernel.run_all("%limits none")
    assert "LimitException" in stopped.error
    shown = stopped.of("display_data")[-1]["data"]
    assert "easy: ✓ holds" in shown["text/plain"] and shown[RECORD]["unfinished"] == ["hard"]
    assert "seconds" in kernel.run("%stats").text


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_each_question_in_our_notebooks_names_a_model_that_is_defined_once(path):
    """So it can be rerun at any time, with the same result."""
    source = "\n".join(cell.source for cell in code_cells(path))
    defined = ["".join(names) for names in DEFINITION.findall(source)]
    assert [name for name in QUESTION.findall(source) if defined.count(name) != 1] == []


def test_questions_rerun_in_reverse_give_the_same_results(data_dir, start):
    kernel = start(data_dir, cwd=ROOT / "notebooks")
    cells = [cell.source for cell in code_cells(ROOT / "notebooks" / "dining-cryptographers.ipynb")]

    def shown(code):
        outcome = kernel.run_all(code)
        return (outcome.of("update_display_data") + outcome.of("execute_result"))[-1]["data"]

    first = [(code, shown(code)) for code in cells]
    questions = [(code, data) for code, data in reversed(first) if QUESTION.match(code)]
    assert len(questions) > 10
    for code, data in questions:
        assert shown(code) == data, code


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_our_notebooks_raise_no_note_except_to_teach_it(path):
    """The stored outputs are those of a new run, as test_sharing.py verifies."""
    for cell in code_cells(path):
        records = [output.get("data", {}).get(RECORD, {}) for output in cell.outputs]
        teaches = "teaches-a-note" in cell.metadata.get("tags", [])
        assert any(map(notes_in, records)) == teaches, cell.source
