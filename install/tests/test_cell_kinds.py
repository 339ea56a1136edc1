"""Which cells are magics, and what is said of a cell whose magic is missing."""

import pytest

PLAIN = "var secret: bool\nagent Eve { sees secret }\nspec knows: KW(Eve, secret)"


@pytest.fixture(scope="module")
def plain(kernel):
    kernel.run_all("%%model plain\n" + PLAIN)
    return kernel


@pytest.mark.parametrize(
    "above", ["// a note\n", "//| echo: false\r\n//| label: x\r\n\r\n", "/* two\n%lines */ "]
)
def test_comments_may_stand_above_a_magic(plain, above):
    assert "✓ holds" in plain.run_all(f"{above}%%model plain\n{PLAIN}", f"{above}%check").text
    assert "%check" in plain.complete(f"{above}%che")["matches"]


def test_comments_may_stand_between_magics(plain):
    assert "✓ holds" in plain.run("%limits none\n// and now\n%help KW\n\n// last\n%check").text


def test_an_error_below_comments_has_the_cells_line(plain):
    assert "m:4:7" in plain.run("// a\n%%model m\nvar x: bool\nvar y bool").error


@pytest.mark.parametrize(
    ("code", "part"),
    [
        (PLAIN, "first line is %%model NAME"),
        ("// diners\nparam n = 3", "%%model NAME"),
        ("int size = 3;\nagent A { sees nothing", "%%model NAME"),
        ("Agent A\n  Vars: x : boolean; end Vars\nend Agent", "%%ispl NAME"),
        ('type T = {a, b}\nagent A "p" (x)', "%%mck NAME"),
        ("at end: KW(Eve, secret)", "    %check at end: KW(Eve, secret)"),
        ("!K(Eve, secret) with n=3", "    %check !K(Eve, secret) with n=3"),
        ("AG(secret -> secret)", "%check AG("),
        ("knows", "%check knows"),
        ("check knows", "The magic is written %check."),
        ("model m\nvar x: bool", "The magic is written %%model."),
        ("int one = 1;\n%check knows", "%check on line 2 follows Java"),
        ("System.out.println(1)\n\n%%model m\nvar x: bool", "%%model on line 3 follows Java"),
        ("var report = %check", "%check on line 1 follows Java"),
        ("# a note\n%check", "A comment starts with //."),
    ],
)
def test_a_missing_or_misplaced_magic_is_named(plain, code, part):
    error = plain.run(code).error
    assert error.startswith("UsageError") and part in error


@pytest.mark.parametrize(
    "code",
    [
        "max(1, totl)",
        'String text = """\n%check\nvar x: bool\n""" + 1 +;',
        "for (\nvar x : List.of(1)) { x.nope(); }",
        'int DK(int a) { return a; } DK("a")',
        "int x = secret;",
    ],
)
def test_a_mistake_in_java_stays_one(plain, code):
    assert plain.run(code).error.startswith("CompileError")
