import pytest
from harness import Kernel

ISPL = """\
Agent Environment
  Vars: coin : boolean; shown : boolean; end Vars
  Actions = {hide};
  Protocol: Other : {hide}; end Protocol
  Evolution: shown = false if shown = true; end Evolution
end Agent
Agent Amy
  Lobsvars = {shown};
  Vars: calm : boolean; end Vars
  Actions = {wait};
  Protocol: Other : {wait}; end Protocol
  Evolution: calm = true if calm = true; end Evolution
end Agent
Evaluation heads if Environment.coin = true; end Evaluation
InitStates Environment.shown = Environment.coin and Amy.calm = true; end InitStates
Formulae AG(heads -> K(Amy, heads)); end Formulae
"""
MCK = """\
coin : Bool
agent Amy "peek" (coin)
spec_spr = "learns" X 1 (coin => Knows Amy coin)
protocol "peek" (c : Bool)
copy : observable Bool
begin << copy := c.read() >> end
"""
SMCDEL = """\
VARS 1,2
LAW 1 | 2
OBS ann: 2 bob: 1
VALID? [! ~ ann knows whether 1] bob knows that 2
WHERE? 1
"""


@pytest.fixture(scope="module")
def notebook(data_dir, tmp_path_factory):
    folder = tmp_path_factory.mktemp("formats")
    (folder / "coin.ispl").write_text(ISPL)
    (folder / "coin.mck").write_text(MCK)
    (folder / "hats.smcdel.txt").write_text(SMCDEL)
    kernel = Kernel(data_dir, cwd=folder)
    yield kernel
    kernel.close()


@pytest.mark.parametrize("cell", ["%load coin.ispl", "%%ispl inline\n" + ISPL])
def test_an_ispl_model_is_checked_explained_and_given_memory(notebook, cell):
    notebook.run_all(cell)
    assert "✗ fails" in notebook.run("%check").text
    assert "✓ holds" in notebook.run("%check with horizon=3 under perfect-recall").text
    assert "twin" in notebook.run("%explain at 1: K(Amy, heads) where heads").text
    assert "Environment.shown" in notebook.run("%trace where heads").text


@pytest.mark.parametrize("cell", ["%load coin.mck", "%%mck inline\n" + MCK])
def test_an_mck_script_takes_new_formulas(notebook, cell):
    notebook.run_all(cell)
    assert "learns: ✓ holds" in notebook.run("%check").text
    assert "✗ fails" in notebook.run("%check at 0: KW(Amy, coin)").text


def test_a_title_picks_its_formula(notebook):
    notebook.run_all("%%mck Amy\n" + MCK.replace('"learns"', '"Amy learns it"'))
    for question in ["Amy learns it", 'Amy "Amy learns it" /* first */ expect holds']:
        assert "Amy learns it: ✓ holds" in notebook.run("%check " + question).text


@pytest.mark.parametrize(
    "title",
    [
        "learns with n=2",
        "under clock",
        "we expect holds",
        "a // b",
        "it's (1), ﬁne,",
        "coin",
        "∀ 2",
    ],
)
def test_any_title_can_be_picked(notebook, title):
    notebook.run_all("%%mck m\n" + MCK.replace('"learns"', f'"{title}"'))
    bare = [] if title == "coin" else [title, f"m {title} expect holds"]
    for question in [f'"{title}"', f'm "{title}" under clock', *bare]:
        assert f"{title}: ✓ holds" in notebook.run("%check " + question).text


def test_an_error_has_the_line_of_the_cell(notebook):
    assert "bad:2:8:" in notebook.run("%%mck bad\ncoin : Boool").error


@pytest.mark.parametrize("cell", ["%load hats.smcdel.txt", "%%smcdel hats\n" + SMCDEL])
def test_a_file_of_smcdel_is_checked_explained_and_given_a_dialogue(notebook, cell):
    notebook.run_all(cell)
    assert "{1, 2}" in notebook.run("%check hats").text
    assert "bob knows that p2" in notebook.run("%explain query1").text
    assert "✓ holds" in notebook.run("%check hats <!p1 || p2> K(ann, p1 || p2)").text
    notebook.run_all("%%model talk extends hats\ndialogue { ann says !KW(p1) }")
    assert "worlds left" in notebook.run("%trace").text
