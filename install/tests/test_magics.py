import json
import random
import time

import nbformat
import pytest
from harness import MODELS, RECORD, TIMEOUT, Kernel, roundtable
from nbclient import NotebookClient

DINING = "%%model dining\n" + (MODELS / "dining.rt").read_text(encoding="utf-8")
BROADCAST = f"%load {MODELS / 'two-phase-implementation.rt'} as broadcast"
ENDLESS = "%check broadcast dlvrd with n=60, slots=60"


@pytest.fixture(scope="module")
def notebook(data_dir):
    kernel = Kernel(data_dir, cwd=MODELS)
    yield kernel
    kernel.close()


@pytest.fixture
def dining(notebook):
    notebook.run_all(DINING)
    return notebook


@pytest.mark.parametrize(
    ("magic", "java"),
    [
        ("%check", "dining.check()"),
        ("%check anonymous with n=2", 'dining.with("n", 2).check("anonymous")'),
        (
            "\n %check dining anonymous(1), namesThePayer under clock",
            'dining.under(Semantics.CLOCK).check("anonymous(1)", "namesThePayer")',
        ),
        ("%check said[1]", 'dining.checkFormula("said[1]")'),
        ("%%trace dining\nwhere payer == 2", 'dining.trace("where payer == 2")'),
        (
            "%%check with horizon=2\n(i in 1..n) at end:\n  KW(C[i], payer)",
            'dining.withHorizon(2).checkFormula("(i in 1..n) at end:\\n  KW(C[i], payer)")',
        ),
        (
            "%explain at end: K(C[1], payer == 2)\n  where payer == 2",
            'dining.explain("at end: K(C[1], payer == 2) where payer == 2")',
        ),
        ("%trace where payer == 4 with n=4", 'dining.with("n", 4).trace("where payer == 4")'),
        (DINING, "dining"),
    ],
)
def test_a_magic_shows_what_its_java_call_does(dining, magic, java):
    shown = dining.run(magic).data
    assert set(shown) == {"text/plain", "text/html", "text/latex", RECORD}
    assert shown == dining.run(java).data


def test_extends_leaves_the_original_as_it_was(dining):
    assert "2 agents" in dining.run("%%model pair extends dining\nparam n = 2").text
    assert "✗ fails" in dining.run("%check anonymous").text
    assert "✓ holds" in dining.run("%check dining anonymous").text
    assert "✗ fails" in dining.run("%check anonymous").text


def test_models_pass_between_java_and_magics(dining):
    dining.run_all('var small = dining.with("n", 2);')
    assert "✗ fails" in dining.run("%check small anonymous").text
    dining.run_all("dining = small;")
    assert "✗ fails" in dining.run("%check anonymous").text


def test_running_a_model_cell_again_keeps_earlier_results(kernel):
    kernel.run_all('String m = "taken"; var size = m.length();', "%%model m\nspec s: true")
    kernel.run_all("var first = m.check(); Report again() { return m.check(); }")
    outcome = kernel.run_all("%%model m\nspec s: false", 'first.holds() + " " + again().holds()')
    assert (outcome.text, kernel.run("size").text) == ("true false", "5")


def test_load_names_the_model_after_its_file(notebook, tmp_path):
    (tmp_path / "2 my-model.rt").write_text("spec s: ¬false\r\n", encoding="utf-16")
    outcome = notebook.run(f"%load {tmp_path / '2 my-model.rt'}\n%check")
    assert len(outcome.of("display_data")) == 1 and "✓ holds" in outcome.text
    assert notebook.run("model2MyModel.check().holds()").text == "true"


@pytest.mark.parametrize(
    ("code", "part"),
    [
        ("%%model dining\nvar x: bool\nspec s: y", "dining:3:9"),
        ("%%model", "%%model NAME"),
        ("%%model class\nvar x: bool", "Java variable"),
        ("%%model b extends dinning\n", "Did you mean dining?"),
        ("%model b", "Did you mean %%model?"),
        ("%chekc", "Did you mean %check?"),
        ("%check anonymus", "Did you mean anonymous?"),
        ("%check dinning anonymous", "Did you mean dining?"),
        ("%check with m=3", "no param m"),
        ("%check under clok", "no semantics clok"),
        ("%%check\n\npayr == 1", "3:1"),
        ("%explain", "Give a formula"),
        ("%load dinning.rt", "Did you mean dining.rt?"),
        ("%limits timeout=soon", "not a time"),
        ('dining.check("nope")', "no check nope"),
    ],
)
def test_a_mistake_is_named_and_loses_nothing(dining, code, part):
    error = dining.run(code).error
    assert part in error and "roundtable." not in error
    assert "✓ holds" in dining.run("%check anonymous").text


def test_there_is_no_model_at_first(data_dir, start):
    assert "%%model or %load" in start(data_dir).run("%check").error


@pytest.mark.parametrize(
    ("code", "matches"),
    [
        ("%ch", ["%check"]),
        ("%check ano", ["anonymous"]),
        ("%check din", ["dining"]),
        ("%check anonymous with n=4, he", ["heads"]),
        ("%check under per", ["perfect-recall"]),
        ("%explain at end: K(C[1], pay", ["payer"]),
        ("%check C[i % n + 1].", ["paid"]),
        ("%load mudd", ["muddy.rt"]),
        ("%%model b ext", ["extends"]),
        ("%%model b extends dining\nspec s: coi", ["coin"]),
        ("%%model b\n/*😀*/ var flag: bool\nagent A {\n  sees fl", ["flag"]),
        ("%%model b\nenvi", ["environment"]),
        ("dining.checkF", ["checkFormula"]),
    ],
)
def test_completion(dining, code, matches):
    reply = dining.complete(code)
    assert reply["matches"] == matches
    assert matches[0].startswith(code[reply["cursor_start"] :])


@pytest.mark.parametrize(
    ("code", "part"),
    [
        ("%check at end: payer", "var payer: 0..n"),
        ("%check KW(", "knows the value"),
        ("%%model b\ndef twice(x) = 2 * x\nspec s: twice(", "def twice(x) = 2 * x"),
        ("%trace ", "simplest run"),
    ],
)
def test_help_at_the_cursor(dining, code, part):
    assert part in dining.inspect(code)


def test_help_and_statistics(dining):
    shown = dining.run("%help").data
    assert "%%model NAME extends" in shown["text/plain"] and "e &lt;-&gt; φ" in shown["text/html"]
    assert "seconds" in dining.run_all("%check", "%stats").text


def test_progress_leaves_nothing_in_the_saved_notebook(data_dir, monkeypatch):
    monkeypatch.setenv("JUPYTER_PATH", str(data_dir))
    # The limit makes the cell outlast its first progress on any machine.
    cells = [BROADCAST, f"%limits timeout=2s\n{ENDLESS}", "%check spec6(1)"]
    book = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code) for code in cells])
    client = NotebookClient(book, kernel_name="roundtable", timeout=TIMEOUT, allow_errors=True)
    seen = []
    process = client.process_message
    client.process_message = lambda message, *rest: seen.append(message) or process(message, *rest)
    client.execute()
    assert any("Working for" in str(message["content"]) for message in seen)
    notice, error = book.cells[1].outputs
    assert "Time limit: 2 s" in notice.data["text/plain"] and error.ename == "LimitException"
    assert "Working for" not in json.dumps(book)


def test_a_memory_limit_leaves_the_kernel_usable(notebook):
    notebook.run_all(BROADCAST, "%limits memory=1m")
    assert "memory limit" in notebook.run(ENDLESS).error
    assert "✓ holds" in notebook.run_all("%limits none", "%check spec6(1)").text


@pytest.mark.parametrize(
    "code", [ENDLESS, 'broadcast.with("n", 60).with("slots", 60).check("dlvrd")']
)
def test_a_long_check_shows_progress_and_stops(kernel, code):
    kernel.run_all(BROADCAST)
    request = kernel.client.execute(code)
    assert "Working for" in kernel.wait_for(request, "display_data")["data"]["text/plain"]
    kernel.interrupt()
    assert "The cell was stopped" in kernel.finish(request).error


@pytest.mark.slow
def test_200_interrupts_never_change_an_answer(notebook):
    notebook.run_all(BROADCAST, "int kept = 7;")
    # The same settings for both, so that the short check meets whatever the long one left behind.
    settings = "with n=8, slots=8"
    short = f"%check spec3(1, 1) {settings}"
    expected = notebook.run(short).data
    assert "✗ fails" in expected["text/plain"]
    chance = random.Random(6)
    for _ in range(200):
        # The first check is what is interrupted; the second keeps the cell from ending early.
        request = notebook.client.execute(f"%check {settings}\n{ENDLESS}")
        notebook.wait_for(request, "execute_input")
        time.sleep(0.3 * chance.random() ** 3)
        notebook.interrupt()
        assert "The cell was stopped" in notebook.finish(request).error
        assert notebook.run(short).data == expected
    assert notebook.run("kept").text == "7"


def test_check_as_a_process(tmp_path):
    done = roundtable("check", MODELS / "dining.rt", "--json", cwd=tmp_path, env={"LC_ALL": "C"})
    verdicts = [result["verdict"] for result in json.loads(done.stdout)["results"]]
    assert (done.returncode, verdicts, done.stderr) == (1, ["holds", "holds", "fails"], "")
