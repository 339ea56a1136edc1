"""Reads the variables that a Java cell declares, and writes values of their types."""

import json
import math
import re
from dataclasses import dataclass

COMMENT_OR_TEXT = re.compile(
    r'//[^\n]*|/\*.*?\*/|""".*?"""|"(?:\\.|[^"\\\n])*"|\'(?:\\.|[^\'\\\n])*\'', re.DOTALL
)
STATEMENT = re.compile(
    r"(?:\A|(?<=[;}]))\s*(?:(?:final|static|public|private)\s+)*"
    r"(?!(?:import|throw|assert|else|do)\b)"
    r"(?P<type>[\w.]+(?:\s*<[^;=(){}]*>)?(?:\s*\[\s*\])*)\s*"
    r"(?P<declarators>\b\w+\s*(?:\[\s*\]\s*)*(?:[=,][^;]*)?)(?:;|\Z)"
)
# A comma in `new HashMap<String, Long>()` starts no declarator.
DECLARATOR = re.compile(
    r"(?:^|,)\s*(?P<name>\w+)\s*(?P<dimensions>(?:\[\s*\]\s*)*)"
    r"(?:=(?P<value>.*?))?(?=\Z|(?:,\s*\w+[\s\[\]]*)+(?:=|\Z))",
    re.DOTALL,
)
TYPES_OF_LITERALS = {
    r"-?(?:0[xX][\da-fA-F_]+|0[bB][01_]+|[\d_]+)": "int",
    r"-?(?:0[xX][\da-fA-F_]+|0[bB][01_]+|[\d_]+)[lL]": "long",
    r"-?[\d_.]+(?:[eE][-+]?\d+)?[fF]": "float",
    r"-?[\d_.]+(?:[eE][-+]?\d+)?[dD]?": "double",
    r'"(?:\\.|[^"\\])*"': "String",
    r"'(?:\\.|[^'\\])+'": "char",
}


@dataclass(frozen=True)
class Variable:
    """Its type is `var` only if that was written, and the value is not a plain literal."""

    name: str
    type: str
    value: str
    comment: str


def variables(source: str) -> list[Variable]:
    """The variables that are declared at the top level."""
    found = []
    for statement in STATEMENT.finditer(outline(source)):
        start = statement.start("declarators")
        comment = re.match(r"[ \t]*//(.*)", source[statement.end() :])
        for each in DECLARATOR.finditer(statement["declarators"]):
            value = source[start + each.start("value") : start + each.end("value")].strip()
            written = " ".join(statement["type"].split()) + "[]" * each["dimensions"].count("[")
            kind = inferred(value) if written == "var" else written
            found.append(Variable(each["name"], kind, value, comment[1].strip() if comment else ""))
    return found


def outline(source: str) -> str:
    """The source with spaces for comments, and for all that is inside quotes or brackets."""
    depth, kept = 0, []
    for char in COMMENT_OR_TEXT.sub(lambda found: " " * len(found[0]), source):
        depth -= char in ")]}"
        kept.append(" " if depth > 0 else char)
        depth += char in "([{"
    return "".join(kept)


def inferred(value: str) -> str:
    kinds = (kind for form, kind in TYPES_OF_LITERALS.items() if re.fullmatch(form, value))
    return next(kinds, "var")


def literal(value: object, kind: str = "var") -> str:
    """A Java expression for a value from the command line or from YAML, of this type if it can be.

    A value that does not fit is written in its own type, for the compiler to refuse.
    """
    base, arguments = parts(kind)
    match value:
        case None:
            return "(Object) null" if kind == "var" else "null"
        case list():
            return sequence(value, kind)
        case dict():
            keys, items = arguments if len(arguments) == 2 else ("var", "var")
            entries = (
                f"Map.entry({literal(k, keys)}, {literal(v, items)})" for k, v in value.items()
            )
            return copied(f"Map.ofEntries({', '.join(entries)})", base)
        case _ if base == "String":
            return json.dumps(json.dumps(value) if isinstance(value, bool) else str(value))
        case _ if base in ("char", "Character") and len(str(value)) == 1:
            return f"{json.dumps(str(value))}.charAt(0)"
        case _ if base == "Path":
            return f"Path.of({json.dumps(str(value))})"
        case bool():
            return json.dumps(value)
        case int() | float():
            return number(value, base)
        case _ if base in ("BigInteger", "BigDecimal"):
            return f"new {base}({json.dumps(str(value))})"
        case _:
            return json.dumps(str(value))


def number(value: float, base: str) -> str:
    if base in ("double", "Double", "float", "Float"):
        box = base.capitalize()
        finite = isinstance(value, int) or math.isfinite(value)
        if not finite:
            return f'{box}.parse{box}("{json.dumps(value)}")'
        return f"{value!r}{'f' if box == 'Float' else '.0' * isinstance(value, int)}"
    if base == "BigDecimal":
        return f'new BigDecimal("{value!r}")'
    if isinstance(value, float):
        whole = base.lower() in ("byte", "short", "int", "integer", "long", "biginteger")
        return number(int(value), base) if whole and value.is_integer() else number(value, "double")
    if base == "BigInteger" or not -(2**63) <= value < 2**63:
        return f'new BigInteger("{value}")'
    return f"{value}L" if base in ("long", "Long") or not -(2**31) <= value < 2**31 else str(value)


def sequence(values: list[object], kind: str) -> str:
    if kind.endswith("]"):
        element = kind[: kind.rindex("[")].strip()
        erased = re.sub("<.*>", "", kind)
        return f"new {erased} {{{', '.join(literal(value, element) for value in values)}}}"
    base, arguments = parts(kind)
    items = ", ".join(literal(value, arguments[0] if arguments else "var") for value in values)
    return copied(f"Arrays.asList({items})", base)


def copied(collection: str, base: str) -> str:
    """A list or a map as a collection of the class or the interface that was declared."""
    if base == "Set":
        return f"new LinkedHashSet<>({collection})"
    concrete = re.fullmatch(r"(?:Array|Linked|Hash|Tree)\w*(?:List|Set|Map|Deque)", base)
    return f"new {base}<>({collection})" if concrete else collection


def parts(kind: str) -> tuple[str, list[str]]:
    """A type's simple name, and its arguments."""
    name, _, rest = kind.partition("<")
    arguments, depth = [""] if rest else [], 0
    for char in rest.removesuffix(">"):
        depth += (char == "<") - (char == ">")
        if char == "," and depth == 0:
            arguments.append("")
        else:
            arguments[-1] += char
    return name.strip().rpartition(".")[2], [argument.strip() for argument in arguments]
