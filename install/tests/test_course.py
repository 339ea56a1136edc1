"""What a lecturer uses in a notebook: graphs, reasons, a model's text and the manual."""

import re
import textwrap

import nbformat
from harness import MODELS, RECORD, roundtable


def test_a_loaded_models_text_is_folded_under_its_summary(kernel):
    shown = kernel.run(f"%load {MODELS / 'dining.rt'}").data
    folded = re.sub("<[^>]*>", "", shown["text/html"].partition("<details")[2])
    assert "The text of dining.rt" in folded and "payer != i -&gt; forall" in folded
    assert "forall" not in shown["text/plain"]


def test_help_opens_with_an_example_that_does_what_it_says(kernel):
    _, model, _, questions, *_ = map(textwrap.dedent, kernel.run("%help").text.split("\n\n"))
    outcome = kernel.run_all(model, questions)
    shown = outcome.of("display_data") + outcome.of("execute_result")
    always, which, graph = (each["data"][RECORD] for each in shown if RECORD in each["data"])
    assert always["results"][0]["verdict"] == "fails"
    assert which["results"][0]["value"] == [[2], [3]]
    assert graph["kind"] == "graph"


def test_one_time_of_a_large_dialogue_is_drawn_without_the_dropped_worlds(kernel):
    model = "%%model m\nvar x: 1..99\nagent A { }\nagent B { sees x }\ndialogue { announce x < 3 }"
    graph = kernel.run_all(model, "%worlds m at 1").data
    assert graph[RECORD]["answers"]["classes of A at 1"] == [["1", "2"]]
    assert "99 worlds" in kernel.run("%worlds m").error


def test_graphs_and_reasons_are_stored_as_data(kernel):
    load = f"%load {MODELS / 'dining.rt'}"
    graph = kernel.run_all(load, "%worlds dining {C[1], C[2]} about payer shade payer == 0").data
    assert graph[RECORD]["kind"] == "graph"
    assert graph[RECORD]["answers"]["classes of C[1] at 1"] == [["0"], ["1"], ["2", "3"]]
    assert graph[RECORD]["answers"]["shaded at 1"] == ["0"]
    assert graph["text/html"].count("<img") == 2 and "cannot tell apart" in graph["text/latex"]
    for question, verdict in [
        ("dining anonymous(2) with n=4", "holds"),
        ("spec namesThePayer", "fails"),
    ]:
        assert kernel.run(f"%explain {question}").data[RECORD]["answers"] == {"check": verdict}
    assert kernel.run("%computable said[2] ^ coin[2] by C[1]").text.startswith("✓")
    assert "C[1] does not see" in kernel.run("%computable coin[3] by C[1]").error


def test_the_kernel_points_to_a_manual_whose_links_all_work(kernel, any_data_dir):
    (link,) = kernel.request("kernel_info_request", {}).reply["help_links"]
    assert link["url"] == "/kernelspecs/roundtable/manual.html"
    page = (any_data_dir / "kernels/roundtable/manual.html").read_text(encoding="utf-8")
    places = set(re.findall(r' id="([^"]*)"', page))
    assert {"language", "worlds/the-graph"} <= places
    assert set(re.findall(r'href="#([^"]*)"', page)) - places == set()
    assert all(source.startswith("data:") for source in re.findall(r' src="([^"]*)"', page))


def test_an_exported_page_highlights_models_and_not_java(tmp_path):
    cells = ["%%model m\nvar x: bool // <b>\nagent A { sees x }", "int sees = 1;"]
    made = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    nbformat.write(made, tmp_path / "n.ipynb")
    assert roundtable("run", tmp_path / "n.ipynb", "-o", tmp_path / "n.html").returncode == 0
    page = (tmp_path / "n.html").read_text(encoding="utf-8")
    assert page.count('keyword-color)">sees<') == 1 and 'comment-color)">// &lt;b&gt;<' in page
