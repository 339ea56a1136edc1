"""The magics for sweeps and pictures, through a real client."""

import pytest
from harness import MODELS, Kernel


@pytest.fixture(scope="module")
def notebook(data_dir):
    kernel = Kernel(data_dir, cwd=MODELS)
    kernel.run_all("%load dining.rt")
    yield kernel
    kernel.close()


def grid(outcome):
    """What the one display of a sweep shows in the end."""
    assert len(outcome.of("display_data")) == 1
    assert not outcome.of("execute_result")
    return outcome.of("update_display_data")[-1]["data"]


@pytest.mark.parametrize(
    ("magic", "java"),
    [
        ("%sweep dining n=2..3, heads=1/2,3/4", 'sweep("n=2..3, heads=1/2,3/4").check()'),
        ("%sweep dining anonymous n = 2, 3", 'sweep("n=2,3").check("anonymous")'),
        (
            "%sweep dining heads=0..1 step 1/2 at end: Pr(said[1]) with n=4 under clock",
            'with("n", 4).under(Semantics.CLOCK).sweep("heads=0..1 step 1/2")'
            '.checkFormula("at end: Pr(said[1])")',
        ),
        (
            "%sweep dining n=2,3 (i in 1..n) at end: payer = i -> C[i].paid",
            'sweep("n=2,3").checkFormula("(i in 1..n) at end: payer = i -> C[i].paid")',
        ),
    ],
)
def test_a_sweep_shows_what_java_does(notebook, magic, java):
    assert grid(notebook.run_all(magic)) == notebook.run(f"dining.{java}").data


@pytest.mark.parametrize(
    ("name", "question"),
    [
        ("compare", "at end: KW(C[1], payer)"),
        ("keys", "where payer == 2"),
        ("belief", "C[1] about payer where payer == 2"),
        ("worlds", "C[1] about payer"),
    ],
)
def test_a_magic_is_a_method(notebook, name, question):
    shown = notebook.run(f"%{name} dining {question}").data
    assert shown == notebook.run(f'dining.{name}("{question}")').data


def test_an_interrupted_sweep_keeps_its_finished_cells(notebook):
    notebook.run_all(
        "%%model product\nparam size = 2 var a: 0..size var b: 0..size\n"
        "spec prime: a * b != 1000000000039"
    )
    request = notebook.client.execute("%sweep size=2,100000000")
    assert "2 pending" in notebook.wait_for(request, "display_data")["data"]["text/plain"]
    update = notebook.wait_for(request, "update_display_data")
    assert "1 holds, 1 pending" in update["data"]["text/plain"]
    notebook.interrupt()
    outcome = notebook.finish(request)
    assert outcome.reply["status"] == "error"
    assert not outcome.of("clear_output")
    assert "2 hold" in grid(notebook.run_all("%sweep size=2,3"))["text/plain"]


def test_the_spark_option_is_told_from_formulas_and_comments(data_dir, start, tmp_path):
    kernel = start(data_dir, cwd=MODELS, env={"SPARK_HOME": str(tmp_path)})
    kernel.run_all("%load dining.rt", "%sweep n=2,3 // --spark local")
    for line in [
        "n=2,3 anonymous --spark spark://127.0.0.1:7077 with heads=1",
        "--spark='local[*]' dining n=2,3",
    ]:
        assert f"SPARK_HOME is {tmp_path}" in kernel.run(f"%sweep {line}").error
    assert "with a master" in kernel.run("%sweep n=2,3 --spark").error
    assert "not a Spark master" in kernel.run("%sweep n=2,3 --spark host:7077").error
    kernel.run_all("%%model fire\nparam spark = 1")
    assert "2 hold" in str(kernel.run_all("%sweep spark=1,2 spark < 1 --spark and true").messages)
