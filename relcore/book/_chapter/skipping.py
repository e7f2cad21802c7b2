"""Which of a chapter's cells a shortcut may skip.

A run means what the notebook gives from top to bottom. A cell may be skipped only if the cells
that do run cannot tell: it sets no name that they read, and changes nothing in place that it did
not make itself. This is judged from the source, and any doubt keeps the cell, which costs only
time. Cells are kept or skipped whole.
"""

import ast
import re
from collections.abc import Collection, Iterable, Iterator
from symtable import SymbolTable, symtable
from typing import NamedTuple

from relcore.book._inputs.cells import BASELINE, Cell

# A call whose value is thrown away is there for its effect. These only show, check or save.
_ONLY_SHOW = """
    print display say table formulas parameter_table figure diagram explorer sensitivity save
    finish number formula equation definition claim uncheckable corrigendum check three_ways solve
    plot bar hist scatter legend grid set_xlabel set_ylabel set_title xlabel ylabel title show
    savefig to_csv to_excel
""".split()  # noqa: SIM905
# These change their object, whether or not their value is used. NumPy's namesakes do not.
_IN_PLACE = """
    append extend insert remove clear sort reverse update pop popitem setdefault add discard
    appendleft popleft fill put resize shuffle __setitem__ __setattr__ __delitem__
""".split()  # noqa: SIM905
_RETURN_A_PART = {"get", "min", "max", "next", "asarray", "reshape", "ravel"}
_MAY_BE_OLD = (ast.Name, ast.Attribute, ast.Subscript, ast.IfExp, ast.BoolOp)
_RANDOM = "random"  # stands for the state of every generator, which each draw reads and sets
# Code that reaches names which its syntax does not show.
_OPAQUE = re.compile(r"globals\(\)[\[.]|(locals|vars)\(\)|\b(eval|exec|get_ipython)\(")
_FINISH = re.compile(r"(\w+\.finish\()\s*(?:study\s*=\s*)?(\w+)\s*[,)]")


class _Use(NamedTuple):
    reads: set[str]
    sets: set[str]
    doubt: str  # why it can never be skipped, if so


def reason_to_run_all(cells: list[Cell], parameters: Iterable[str]) -> str:
    """Say why a rerun cannot skip the cells tagged baseline, or nothing if it can."""
    untagged = [n for n, cell in enumerate(cells) if BASELINE not in cell.tags]
    reasons = _needed(cells, untagged, parameters, refusals=False)
    return next((reasons[n] for n in reasons if n not in untagged), "")


def study_cells(cells: list[Cell], checked: Collection[str]) -> list[Cell]:
    """Return the cells that make the study, or may refuse the parameters `checked`."""
    last = max((n for n, cell in enumerate(cells) if ".finish(" in cell.source), default=0)
    cells = cells[: last + 1]
    if call := _FINISH.search(cells[last].source):  # the study needs none of its other arguments
        cells.append(Cell(f"{call[1]}{call[2]})", []))
    wanted = [n for n, cell in enumerate(cells) if "parameters" in cell.tags] + [len(cells) - 1]
    return [cells[n] for n in sorted(_needed(cells, wanted, checked, refusals=bool(checked)))]


def _needed(
    cells: list[Cell], wanted: list[int], parameters: Iterable[str], refusals: bool
) -> dict[int, str]:
    """Return the numbers of the cells that must run with those `wanted`, each with the reason."""
    uses = list(_uses(cells, refusals))
    kept = dict.fromkeys(wanted, "")
    for _ in cells:  # each round keeps one more cell, or none ever will
        read = {name for n in kept for name in uses[n].reads}
        for n, use in enumerate(uses):
            if use.doubt:
                kept.setdefault(n, use.doubt)
            for name in sorted(use.reads.intersection(parameters)):
                kept.setdefault(n, f"reads the parameter {name}")
            for name in sorted(use.sets & read):
                kept.setdefault(n, f"sets {name}, which another cell reads")
    return kept


def _uses(cells: list[Cell], refusals: bool) -> Iterator[_Use]:
    """Read the cells in order, since a function or generator carries its effect to later ones."""
    drawing = {_RANDOM, "rvs", "default_rng"}
    settled: set[str] = set()  # what earlier cells import, and their findings
    defined: set[str] = set()  # the chapter's own functions
    acting = {"setattr", "delattr", "setitem"}  # functions that may change something in place
    for cell in cells:
        try:
            tree, table = ast.parse(cell.source), symtable(cell.source, "", "exec")
        except SyntaxError:  # a magic, or a fault that running it will report
            tree = None
        if tree is None or _OPAQUE.search(cell.source):
            yield _Use(set(re.findall(r"\w+", cell.source)), set(), "has a magic, eval or the like")
            continue
        imports = {name.get_name() for name in table.get_symbols() if name.is_imported()}
        sets = imports | {name.get_name() for name in table.get_symbols() if name.is_assigned()}
        # Importing again changes nothing, and the findings reach only the summary.
        repeatable = sets & {*imports, "findings"}
        sets -= repeatable & settled
        settled |= repeatable

        defined |= _functions(tree)
        sharing = defined | _RETURN_A_PART
        of_the_cell, random, doubt = _made_in(tree, sharing) | {"findings"}, set(), ""
        may_refuse = refusals and BASELINE not in cell.tags
        for statement in tree.body:
            nodes = list(ast.walk(statement))
            words, kinds = set(map(_word, nodes)), set(map(type, nodes))
            defines = isinstance(statement, ast.FunctionDef | ast.ClassDef)
            own = _made_in(statement, sharing) if defines else of_the_cell
            refuses = may_refuse and kinds & {ast.Raise, ast.Assert}
            if refuses or words & acting or any(_acts(node, own, defined) for node in nodes):
                acting |= _functions(statement)
                if not defines:
                    acting |= _made_in(statement) if ast.Lambda in kinds else set()
                    doubt = f"may change something in place: {ast.unparse(statement)[:60]!r}"
            if words & drawing:
                drawing |= _functions(statement) | _made_in(statement)
                random = {_RANDOM}
        yield _Use(_globals_read(table) | random, sets | random, doubt)


def _functions(tree: ast.AST) -> set[str]:
    return {node.name for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)}


def _globals_read(table: SymbolTable) -> set[str]:
    names = {s.get_name() for s in table.get_symbols() if s.is_referenced() and s.is_global()}
    return names.union(*map(_globals_read, table.get_children()))


def _word(node: ast.AST) -> str:
    """Return the name of a variable, an attribute or a method, and nothing for any other node."""
    return getattr(node, "id", "") or getattr(node, "attr", "")


def _made_in(tree: ast.AST, sharing: Collection[str] = ()) -> set[str]:
    """Return the names given to new objects. The functions `sharing` may return an old one."""
    made = set()
    for node in ast.walk(tree):
        match node:
            case ast.Assign(_, value) if isinstance(value, _MAY_BE_OLD):
                pass
            case ast.Assign(_, ast.Call(function)) if _word(function) in sharing:
                pass
            case ast.Assign([ast.Name(name)], _):
                made.add(name)
    return made


def _acts(node: ast.AST, own: set[str], defined: set[str]) -> bool:
    """Say whether a node may change anything but the objects named in `own`."""
    match node:
        case ast.keyword("inplace" | "out") | ast.Global() | ast.Nonlocal() | ast.alias("*"):
            return True
        case ast.Attribute(changed, method) if method in _IN_PLACE:
            return getattr(changed, "id", "") not in {*own, "np"}
        case ast.Expr(ast.Call(function)) if _word(function) in _ONLY_SHOW:
            return False
        case ast.Expr(ast.Call(ast.Name(function))) if function in defined:
            return False  # what its body does has been judged
        case (
            ast.Expr(ast.Call(ast.Attribute(changed) | changed))
            | ast.Attribute(changed, _, ast.Store() | ast.Del())
            | ast.Subscript(ast.Attribute(changed, "loc" | "attrs"), _, ast.Store())
            | ast.Subscript(changed, _, ast.Store() | ast.Del())
            | ast.AugAssign(ast.Name() as changed)
        ):
            return getattr(changed, "id", "") not in own
    return False
