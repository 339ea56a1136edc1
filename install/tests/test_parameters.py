"""The Java that papermill injects, run in the kernel after the cell that declares the types."""

import sys

import pytest
from harness import ROOT

sys.path.insert(0, str(ROOT / "install"))
from roundtable_kernel.papermill_plugin import JavaTranslator


def inject(kernel, declared, **values):
    names = [parameter.name for parameter in JavaTranslator.inspect({"source": declared})]
    kernel.run_all(declared)
    return names, kernel.run(JavaTranslator.codify(values))


@pytest.mark.parametrize(
    ("declared", "values", "code", "text"),
    [
        (
            "double p = 0.5; long runs = 10;",
            {"p": 1, "runs": 100_000},
            'p / 2 + " " + runs * runs',
            "0.5 10000000000",
        ),
        (
            'var q = 0.5; // a; b\nfinal Long a = 1L, b; String s = "x;y";'
            "float f = 1; var e = 1.0 / 3;",
            {"q": 1, "a": 2, "b": 1e3, "s": 1, "f": 0.25, "e": 1},
            "List.of(q, a, b, s.length(), f, e)",
            "[1.0, 2, 1000, 1, 0.25, 1.0]",
        ),
        (
            "List<Double> ps = List.of(0.5,\n 1.0); long[] ns = {1, 2};\n"
            "Map<String, Set<Long>> m = new HashMap<String, Set<Long>>();\n"
            "int twice(int x) { int y = 2; return x * y; }\n"
            "BigInteger big = BigInteger.ONE; Semantics under = Semantics.OBSERVATIONAL;",
            {"ps": [1], "ns": [3], "m": {"k": [1, 1]}, "big": 7, "under": "CLOCK"},
            "List.of(ps, ns[0], m, big.bitLength(), under.name())",
            "[[1.0], 3, {k=[1]}, 3, CLOCK]",
        ),
    ],
)
def test_declared_types_are_kept(kernel, declared, values, code, text):
    names, outcome = inject(kernel, declared, **values)
    assert (names, outcome.reply["status"]) == (list(values), "ok"), outcome.reply
    assert kernel.run(code).text == text


def test_a_value_that_does_not_fit_is_an_error(kernel):
    assert "int n = 2.5;" in inject(kernel, "int n = 3;", n=2.5)[1].error
