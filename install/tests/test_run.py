"""`roundtable run`, on notebooks as various tools save them."""

import base64
import json

import pytest
from harness import roundtable


def code(source, *tags):
    return {"cell_type": "code", "source": source, "metadata": {"tags": list(tags)}}


def notebook(*cells):
    return json.dumps({"nbformat": 4, "nbformat_minor": 0, "cells": cells}, ensure_ascii=False)


def test_the_page_is_complete_and_stands_alone(tmp_path):
    folder = tmp_path / "my notes é"
    folder.mkdir()
    (folder / "data.txt").write_text("beside the notebook")
    (folder / "a pic.png").write_bytes(b"PNG1")
    markdown = {
        "cell_type": "markdown",
        "source": ["# Title φ\r\n", "![](a%20pic.png) ![](attachment:b.png)\n\n|a|\n|-|\n|b|"],
        "attachments": {"b.png": {"image/png": "UE5HMg=="}},
    }
    stored = {"output_type": "stream", "name": "stdout", "text": ["\x1b[1mcostly\x1b[0m"]}
    text = notebook(
        markdown,
        code(['System.out.print("<" + "script>");\r\n', 'Files.readString(Path.of("data.txt"))']),
        code('var d = display("fir" + "st"); display(svg("<svg/>"));'),
        code('d.update(html("<i>" + "second</i>"))'),
        code("1 / 0", "raises-exception"),
        code("System.exit(1)", "skip-execution") | {"outputs": [stored]},
        {"cell_type": "markdown", "source": "[next](sub/b.ipynb#Part-2)"},
        {"cell_type": "raw", "source": "<raw>"},
    )
    (folder / "n.ipynb").write_text(text, encoding="utf-16")
    done = roundtable("run", "my notes é/n.ipynb", cwd=tmp_path, env={"LC_ALL": "C"})
    assert (done.returncode, done.stdout) == (0, "Wrote my notes é/n.html\n"), done.stderr
    page = (folder / "n.html").read_text(encoding="utf-8")
    for part in ["<h1>Title φ</h1>", "<td>b</td>", "&lt;script&gt;", "beside the notebook"]:
        assert part in page
    for part in ["<i>second</i>", "/ by zero", "&lt;raw&gt;"]:
        assert part in page
    for part in ['bold;">costly</span>', 'href="sub/b.html#Part-2"', 'id="Title-φ"']:
        assert part in page
    for picture in [b"PNG1", b"PNG2", b"<svg/>"]:
        assert ";base64," + base64.b64encode(picture).decode() in page
    assert "first" not in page and "<script" not in page
    assert {file.name for file in folder.iterdir()} == {
        "data.txt",
        "a pic.png",
        "n.ipynb",
        "n.html",
    }


@pytest.mark.parametrize(
    ("failing", "options", "cause", "goes_on"),
    [
        ("%nonsense", [], "no magic %nonsense", False),
        ("%nonsense", ["--keep-going"], "no magic %nonsense", True),
        ("System.exit(0)", ["--keep-going"], "kernel ended", False),
    ],
)
def test_a_failing_cell_fails_the_run(tmp_path, failing, options, cause, goes_on):
    (tmp_path / "n.ipynb").write_text(notebook(code(failing), code("%help KW")))
    done = roundtable("run", "n.ipynb", "-o", "page.html", *options, cwd=tmp_path)
    assert done.returncode == 1
    assert "Cell [1] failed" in done.stderr and cause in done.stderr
    assert ("knows the value" in (tmp_path / "page.html").read_text(encoding="utf-8")) == goes_on


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        (["missing.ipynb"], "No such file"),
        (["n.ipynb", "-o", "n.ipynb"], "would overwrite"),
        (["n.ipynb", "-o", "nowhere/page.html"], "No such file"),
    ],
)
def test_bad_paths_are_refused_and_nothing_is_lost(tmp_path, args, cause):
    (tmp_path / "n.ipynb").write_text(notebook())
    done = roundtable("run", *args, cwd=tmp_path)
    assert (done.returncode, cause in done.stderr) == (2, True)
    assert (tmp_path / "n.ipynb").read_text() == notebook()


@pytest.mark.parametrize("options", [["--update"], []])
def test_a_notebook_in_another_language_is_refused(tmp_path, options):
    kernel = {"kernelspec": {"name": "python3", "language": "python"}}
    text = json.dumps({"nbformat": 4, "metadata": kernel, "cells": [code("1 + 1")]})
    (tmp_path / "n.ipynb").write_text(text)
    done = roundtable("run", "n.ipynb", *options, cwd=tmp_path)
    assert (done.returncode, "a notebook in python" in done.stderr) == (2, True)
    assert [file.read_text() for file in tmp_path.iterdir()] == [text]
