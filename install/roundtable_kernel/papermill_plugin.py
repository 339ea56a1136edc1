"""Teaches papermill to write parameters in Java.

Papermill has entry points for engines but none for translators. So it loads this module for an
engine, which is its own default one, and the import registers the translator.
"""

import re
from collections.abc import Mapping
from contextvars import ContextVar
from typing import Any

from papermill.engines import NBClientEngine  # type: ignore[import-untyped]
from papermill.models import Parameter  # type: ignore[import-untyped]
from papermill.translators import Translator, papermill_translators  # type: ignore[import-untyped]

from roundtable_kernel.java_source import Variable, literal, variables

Engine = NBClientEngine

# Papermill shows the translator the parameters cell in one call, and asks for code in the next.
DECLARED: ContextVar[tuple[Variable, ...]] = ContextVar("declared", default=())


def statement(name: str, value: object, declared: Variable | None) -> str:
    """Gives a parameter its value, and keeps the type that the notebook declares."""
    if not name.isidentifier():
        raise ValueError(f"The parameter {name!r} cannot name a Java variable.")
    if declared is None:
        return f"var {name} = {literal(value)};"
    if declared.type == "var":
        return f"{name} = {'null' if value is None else literal(value)};"
    is_enum = re.fullmatch(rf"{re.escape(declared.type)}\.[A-Z_\d]+", declared.value)
    if is_enum and isinstance(value, str) and value.isidentifier():
        return f"{declared.type} {name} = {declared.type}.{value};"
    return f"{declared.type} {name} = {literal(value, declared.type)};"


class JavaTranslator(Translator):  # type: ignore[misc]
    @classmethod
    def translate(cls, val: object) -> str:
        return literal(val)

    @classmethod
    def comment(cls, cmt_str: str) -> str:
        return f"// {cmt_str}".strip()

    @classmethod
    def codify(cls, parameters: Mapping[str, object], comment: str = "Parameters") -> str:
        declared = {variable.name: variable for variable in DECLARED.get()}
        DECLARED.set(())
        lines = (statement(name, value, declared.get(name)) for name, value in parameters.items())
        return "\n".join([cls.comment(comment), *lines, ""])

    @classmethod
    def inspect(cls, parameters_cell: Mapping[str, Any]) -> list[Any]:
        DECLARED.set(tuple(variables(parameters_cell["source"])))
        return [
            Parameter(each.name, each.type, each.value, each.comment) for each in DECLARED.get()
        ]


papermill_translators.register("roundtable", JavaTranslator)
