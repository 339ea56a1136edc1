"""The Python package, built and installed outside the checkout, and driven in real JupyterLab."""

import json
import re
import shutil
import subprocess
import sys
import time
from types import SimpleNamespace

import nbformat
import psutil
import pytest
from harness import ROOT, TIMEOUT
from sources import CLEAN, fresh_clone, path_without, run

pytestmark = pytest.mark.slow

PAPER = "two-phase-broadcast.ipynb"


def environment(folder, *requirements, env=None):
    """A clean virtual environment, and the variables of a user with an empty home."""
    run(sys.executable, "-m", "venv", folder / "an env")
    programs = folder / "an env" / "bin"
    log = run(programs / "python", "-m", "pip", "install", "-v", *requirements, env=env)
    (folder / "home").mkdir()
    return SimpleNamespace(
        prefix=programs.parent,
        bin=programs,
        home=folder / "home",
        log=log,
        env={"HOME": str(folder / "home")},
    )


@pytest.fixture(scope="module")
def from_wheel(wheel, tmp_path_factory):
    return environment(tmp_path_factory.mktemp("installed"), f"{wheel}[lab]")


def verdicts(notebook):
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    text = "\n".join(output.get("data", {}).get("text/plain", "") for output in outputs)
    return re.findall(r"[✓✗].*", text)


def assert_runs_the_paper(installed, folder):
    shutil.copytree(ROOT / "notebooks", folder)
    # The kernel's launcher is Python, and starts in this folder.
    (folder / "subprocess.py").write_text("raise SystemExit('a file of the student was run')")
    stored = nbformat.read(folder / PAPER, 4)
    blank = nbformat.read(folder / PAPER, 4)
    for cell in blank.cells:
        if cell.cell_type == "code":
            cell.outputs = []
    nbformat.write(blank, folder / PAPER)
    run(installed.bin / "jupyter-execute", "--inplace", folder / PAPER, env=installed.env)
    assert {line[0] for line in verdicts(stored)} == {"✓", "✗"}
    assert verdicts(nbformat.read(folder / PAPER, 4)) == verdicts(stored)


def archive(installed, kind):
    """Waits for a class archive, which for the kernel is made in the background."""
    deadline = time.monotonic() + TIMEOUT
    while not (found := list(installed.prefix.glob(f"lib/*/*/roundtable_kernel/*/{kind}-*.jsa"))):
        assert time.monotonic() < deadline
        time.sleep(0.5)
    return found[0]


def test_the_wheel_runs_the_paper(from_wheel, tmp_path):
    assert_runs_the_paper(from_wheel, tmp_path / "notebooks")
    assert archive(from_wheel, "kernel").stat().st_size > 0


def test_a_git_url_installs_without_node_and_runs_the_paper(tmp_path):
    url = f"git+{fresh_clone(tmp_path / 'clone').as_uri()}#subdirectory=install"
    path = path_without(tmp_path / "path", "node", "npm")
    installed = environment(tmp_path, url, "nbclient", env={"PATH": path})
    assert "Highlighting is left out" in installed.log
    assert not (installed.prefix / "share/jupyter/labextensions").exists()
    assert_runs_the_paper(installed, tmp_path / "notebooks")
    archive(installed, "kernel")


def test_the_command_checks_a_model_from_its_archive(from_wheel, tmp_path):
    model = tmp_path / "münze.rt"
    model.write_text("var h: bool  agent A { sees h }  spec knows: KW(A, h)")
    options = {"ROUNDTABLE_JAVA_OPTS": "-Xshare:on -XX:+PrintCommandLineFlags", "LC_ALL": "C"}
    output = run(from_wheel.bin / "roundtable", "check", model, env=from_wheel.env | options)
    assert f"-XX:SharedArchiveFile={archive(from_wheel, 'check')}" in output
    assert "knows: ✓ holds" in output


@pytest.fixture
def lab(from_wheel, tmp_path):
    """The address of `roundtable lab`, whose kernel can only be the one that pip installed."""
    log = tmp_path / "lab.log"
    command = [from_wheel.bin / "roundtable", "lab", "--no-browser", "--ip=127.0.0.1", "--port=0"]
    command += ["--LabApp.extension_manager=readonly"]
    command += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    with log.open("w") as output:
        process = subprocess.Popen(
            command, env=CLEAN | from_wheel.env, stdin=subprocess.DEVNULL, stderr=output
        )
    try:
        deadline = time.monotonic() + TIMEOUT
        while not (url := re.search(r"http://127\.0\.0\.1:[1-9]\S+token=\w{48}", log.read_text())):
            assert process.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        yield url[0]
    finally:
        family = psutil.Process(process.pid).children(True) if process.poll() is None else []
        process.terminate()
        process.wait(TIMEOUT)
        assert psutil.wait_procs(family, TIMEOUT)[1] == []


@pytest.fixture
def page():
    from playwright.sync_api import expect, sync_playwright

    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "The browser test needs chromium on the PATH."
    expect.set_options(timeout=TIMEOUT * 1000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-quic"])
        opened = browser.new_page(viewport={"width": 1300, "height": 1500})
        opened.set_default_timeout(TIMEOUT * 1000)
        yield opened
        browser.close()


def menu(page, *labels):
    page.get_by_role("menuitem", name=labels[0], exact=True).click()
    for label in labels[1:]:
        page.locator(".lm-Menu-itemLabel").get_by_text(label, exact=True).click()


def assert_styled(editor, word, style):
    """Some token with this text has the theme's colour for that style."""
    from playwright.sync_api import expect

    colour = editor.evaluate(
        """(editor, style) => {
          const probe = document.body.appendChild(document.createElement('i'));
          probe.style.color = `var(--jp-mirror-editor-${style}-color)`;
          return getComputedStyle(probe).color;
        }""",
        style,
    )
    token = editor.locator(".cm-line span").get_by_text(word, exact=True).first
    expect(token).to_have_css("color", colour)


CELLS = [
    """%%model coin
// Only Ann looks.
var heads: bool
agent Ann { sees heads }
agent Bob { /* nothing */ }
show coin: heads
spec bobKnows(i in 1..2): KW(Bob, heads) || i % 2 == 0""",
    "%check bobKnows expect fails\n%check K(Bob, KW(Ann, heads)) under clock",
    "int sees = 6 * 7; sees",
    "%%model told extends coin\ndialogue { announce heads }",
    "%worlds",
]


def test_jupyterlab_runs_a_notebook_and_highlights_it(from_wheel, lab, page, tmp_path):
    from playwright.sync_api import expect

    notebooks = from_wheel.home / "roundtable-notebooks"
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c) for c in CELLS])
    notebook.metadata.kernelspec = {"name": "roundtable", "display_name": "Roundtable (Java)"}
    nbformat.write(notebook, notebooks / "coin.ipynb")
    files = page.locator(".jp-DirListing-itemText")

    page.goto(lab)
    expect(page.locator("#jp-main-dock-panel .lm-TabBar-tab.lm-mod-current")).to_have_text(
        "index.ipynb"
    )
    expect(page.locator(".jp-MarkdownOutput h1").first).to_be_visible()
    files.get_by_text("coin.ipynb").dblclick()
    cells = page.get_by_role("tabpanel", name="coin.ipynb").locator(".jp-CodeCell")
    expect(cells).to_have_count(len(CELLS))
    # Java's highlighting shows that the kernel has answered, and named its language.
    assert_styled(cells.nth(2), "6", "number")
    cells.nth(0).locator(".jp-InputPrompt").click()
    expect(page.locator("#jp-bottom-panel")).to_contain_text("Roundtable (Java) | Idle")
    menu(page, "Run", "Run All Cells")
    expect(cells.nth(2).locator(".jp-OutputArea-output")).to_have_text("42")

    table = cells.nth(1).locator(".jp-OutputArea-output table").filter(has_text="coin").first
    expect(table).to_be_visible()
    expect(cells.nth(1).locator(".jp-OutputArea")).to_contain_text("Bob cannot tell")
    for theme in ["Dark", "Light"]:
        menu(page, "Settings", "Theme", f"JupyterLab {theme}")
        expect(page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {theme}")
        expect(page.locator("#jupyterlab-splash")).to_have_count(0)
        for word, style in [("%%model", "operator"), ("sees", "keyword"), ("KW", "keyword")]:
            assert_styled(cells.nth(0), word, style)
        assert_styled(cells.nth(0), "// Only Ann looks.", "comment")
        assert_styled(cells.nth(1), "under", "operator")
        page.screenshot(path=tmp_path / f"{theme}.png")

    panels = cells.nth(4).locator("img:visible")
    expect(panels).to_have_attribute("alt", "Time 0: 2 worlds")
    cells.nth(4).get_by_role("button", name="Next panel").click()
    expect(panels).to_have_attribute("alt", "Time 1: 1 world left")
    page.emulate_media(media="print")
    expect(panels).to_have_count(2)
    page.emulate_media(media="screen")

    # A cell changes its language as it is typed.
    java = cells.nth(2)
    assert_styled(java, "sees", "def")
    java.locator(".cm-content").fill("%check forall(i in 1..2: true)")
    assert_styled(java, "forall", "keyword")
    java.locator(".cm-content").fill('String forall = "text";')
    assert_styled(java, '"text"', "string")

    files.get_by_text("models", exact=True).dblclick()
    files.get_by_text("dining.rt", exact=True).dblclick()
    assert_styled(page.locator(".jp-FileEditor"), "agent", "keyword")
    page.screenshot(path=tmp_path / "File.png")

    origin = lab.split("/lab")[0]
    assert "<h1" in page.request.get(f"{origin}/kernelspecs/roundtable/manual.html").text()
    spec = page.request.get(f"{origin}/api/kernelspecs").json()["kernelspecs"]["roundtable"]
    assert spec["spec"]["argv"][0] == "python"
    assert page.request.get(origin + spec["resources"]["logo-svg"]).text().startswith("<svg")


def test_install_pins_the_kernel_of_its_own_environment(from_wheel, tmp_path):
    """This replaces pip's kernelspec, so it comes last."""
    env = from_wheel.env | {"ROUNDTABLE_JAVA_OPTS": "-Xmx400m", "VIRTUAL_ENV": str(tmp_path)}
    run(from_wheel.bin / "roundtable", "install", "--sys-prefix", env=env)
    spec = from_wheel.prefix / "share/jupyter/kernels/roundtable/kernel.json"
    assert "-Xmx400m" in json.loads(spec.read_text())["argv"]
