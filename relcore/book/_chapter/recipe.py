"""The statements of a chapter that make its study, to be run again at other parameters.

``study.solve(C0=5)`` is wrong for a chapter whose measures read the notebook's own ``C0``, or
whose model was built from it. Following names back from the call of ``finish`` finds both the
statements that the study depends on, and the parameters that reach it by such a side door.
"""

from __future__ import annotations

import ast
import dis
import traceback
from collections.abc import Iterable, Iterator, Mapping
from contextlib import redirect_stdout
from dataclasses import dataclass
from io import StringIO
from types import CodeType
from typing import Any

from IPython.core.inputtransformer2 import TransformerManager
from IPython.display import display

from relcore import ModelError
from relcore.book._inputs.parameters import File, Value

_PLAIN = (ast.Assign, ast.FunctionDef, ast.ClassDef, ast.Import, ast.ImportFrom)
_OPAQUE = {"globals", "locals", "vars", "eval", "exec", "get_ipython"}


@dataclass
class _Statement:
    node: ast.stmt
    code: CodeType
    reads: set[str]
    later: set[str]  # what its functions read, whenever they are called
    binds: set[str]
    alters: set[str]


class Recipe:
    """Makes a chapter's study from its code cells, among which None stands for the parameters.

    Attributes
    ----------
    leaks : set of str
        The parameters that reach the study otherwise than as its values.
    """

    def __init__(self, cells: list[str | None], names: Iterable[str]) -> None:
        self._lines: dict[str, list[str]] = {}
        self._statements: list[_Statement | None] = []
        for number, cell in enumerate(cells):
            text = TransformerManager().transform_cell(cell or "")
            self._lines[place := f"<cell {number}>"] = text.split("\n")
            nodes = ast.parse(text, place).body
            self._statements += [None] if cell is None else [_analyse(n, place) for n in nodes]
        self._chapter, self._study = self._cut_at_finish()
        self._needed, free = self._trace()
        self.leaks = set(names) & (free | self._through_chapter(set(names)))

    def run(
        self, values: Mapping[str, Value], start: Mapping[str, Any], whole: bool = False
    ) -> Any:
        """Return the chapter and its study. `whole` also runs what they seem not to need."""
        namespace = {"__name__": "__main__", "display": display, **start}
        with redirect_stdout(StringIO()):
            for number, statement in enumerate(self._statements):
                if statement is None:
                    namespace.update({name: _as_typed(x) for name, x in values.items()})
                elif number in self._needed:
                    exec(statement.code, namespace)
                    if self._chapter in statement.binds:  # a replay neither draws nor saves
                        namespace[self._chapter].figure = lambda *_, **__: None
                elif whole and self._chapter not in _receivers([statement.node]):
                    try:
                        exec(statement.code, namespace)
                    except Exception:  # a figure or a magic, which no measure depends on
                        continue
        return namespace[self._chapter], namespace["_study"]

    def line(self, error: BaseException) -> str:
        """Return the chapter's line at which an error was raised, if it was in one."""
        frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename in self._lines]
        return self._lines[frames[-1].filename][(frames[-1].lineno or 1) - 1] if frames else ""

    def _cut_at_finish(self) -> tuple[str, ast.expr]:
        for number, statement in reversed(list(enumerate(self._statements))):
            for node in ast.walk(statement.node) if statement else []:
                match node:
                    case ast.Call(ast.Attribute(ast.Name(chapter), "finish"), given, named):
                        for study in [*given, *(k.value for k in named if k.arg == "study")][:1]:
                            last = ast.parse(f"_study = {ast.unparse(study)}").body[0]
                            self._statements[number:] = [_analyse(last, "<finish>")]
                            return chapter, study
        raise ModelError("The chapter must end by calling chapter.finish(study).")

    def _trace(self) -> tuple[set[int], set[str]]:
        """Return the statements that the study needs, and the names that none of them sets."""
        statements = [(n, s) for n, s in enumerate(self._statements) if s]
        effects: dict[str, set[str]] = {}  # what calling each of the chapter's functions alters
        for _, s in statements:
            s.alters |= {name for read in s.reads | s.later for name in effects.get(read, ())}
            for call in _calls(ast.walk(s.node)):
                if isinstance(call.func, ast.Name) and call.func.id in effects:
                    s.alters |= {a.id for a in call.args if isinstance(a, ast.Name)}
            s.alters &= s.reads | s.later | _stored(s.code) | set().union(*effects.values())
            s.alters.discard(self._chapter)
            if isinstance(s.node, ast.FunctionDef):
                effects[s.node.name] = s.alters
        later: set[str] = set()
        while True:
            needed, live, known = set[int](), {"_study", self._chapter}, len(later)
            for number, s in reversed(statements):
                if (s.binds | s.alters) & (live | later):
                    needed.add(number)
                    later |= s.later
                    live = live - (s.binds if isinstance(s.node, _PLAIN) else set())
                    live |= s.reads | s.later
            if len(later) == known:
                return needed, live

    def _through_chapter(self, names: set[str]) -> set[str]:
        """Return the parameters that may be read from the chapter, or from the study itself."""
        study, leaks = self._study.id if isinstance(self._study, ast.Name) else "", set[str]()
        for s in (s for n, s in enumerate(self._statements) if s and n in self._needed):
            watched = (_OPAQUE | {self._chapter, study}) & (s.reads | s.later)
            harmless: list[ast.AST] = []
            for node in ast.walk(s.node):
                match node:
                    case ast.Assign([ast.Name("_study")], ast.Name() as final):
                        harmless.append(final)
                    case ast.Assign([ast.Name(name)], ast.Call(ast.Name("Study"), [_, _, values])):
                        if name in (study, "_study") and isinstance(values, ast.Attribute):
                            harmless.append(values.value)
                    case ast.Call(ast.Name("Chapter"), [_, ast.Call(namespace), *_]):
                        harmless.append(namespace)
                    case ast.Attribute(owner, "baseline" | "ledger"):
                        harmless.append(owner)
                    case ast.Subscript(ast.Attribute(owner, "values"), ast.Constant(str(key))):
                        harmless.append(owner)
                        leaks.add(key)
                    case ast.Name(name, ast.Load()) if name in watched and node not in harmless:
                        return names
        return leaks


def _as_typed(value: Value) -> Value:
    return str(value.path or "") if isinstance(value, File) else value


def _analyse(node: ast.stmt, place: str) -> _Statement:
    code = compile(ast.Module([node], []), place, "exec")
    reads, binds = _names(code, "LOAD_NAME", "LOAD_GLOBAL"), _names(code, "STORE_NAME")
    later = {name for inner in _inner(code) for name in _names(inner, "LOAD_NAME", "LOAD_GLOBAL")}
    alters = _stored(code) | _receivers(ast.walk(node))
    for part in ast.walk(node):
        if isinstance(part, ast.Attribute | ast.Subscript) and not isinstance(part.ctx, ast.Load):
            alters.add(_root(part))
    return _Statement(node, code, reads, later, binds, alters)


def _names(code: CodeType, *operations: str) -> set[str]:
    return {i.argval for i in dis.get_instructions(code) if i.opname in operations}


def _inner(code: CodeType) -> Iterator[CodeType]:
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from (constant, *_inner(constant))


def _stored(code: CodeType) -> set[str]:
    return {name for part in (code, *_inner(code)) for name in _names(part, "STORE_GLOBAL")}


def _calls(nodes: Iterable[ast.AST]) -> list[ast.Call]:
    """Return the calls whose value is thrown away, and which must be there for their effect."""
    return [n.value for n in nodes if isinstance(n, ast.Expr) and isinstance(n.value, ast.Call)]


def _receivers(nodes: Iterable[ast.AST]) -> set[str]:
    return {_root(call.func) for call in _calls(nodes) if isinstance(call.func, ast.Attribute)}


def _root(node: ast.expr) -> str:
    while isinstance(node, ast.Attribute | ast.Subscript):
        node = node.value
    return node.id if isinstance(node, ast.Name) else ""
