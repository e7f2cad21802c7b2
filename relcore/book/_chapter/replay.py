"""Make a chapter's study again at other values, by running whole cells with nothing shown.

``study.solve(C0=5)`` is wrong for a chapter whose cells use ``C0`` themselves, as in
``fee = 0.1 * C0``. So a study serves for several values of a parameter only if it was made
without that value. A withheld parameter is an object that stops the replay when anything uses it.
"""

import traceback
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from typing import Any
from unittest.mock import patch

from IPython import get_ipython
from IPython.core.inputtransformer2 import TransformerManager
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from traitlets.config import Config

from relcore import ModelError
from relcore._types import Values
from relcore.book._inputs.cells import Cell
from relcore.book._inputs.notebook import CARRIED, Kit
from relcore.book._inputs.parameters import File

from .skipping import study_cells
from .study import Study

REPLAY = "_relcore_replay"  # the variable by which a Chapter knows that it is in one
_EXHIBITS = ("parameter_table", "figure", "diagram", "explorer", "sensitivity", "save")
# Every special method by which Python can learn something of a number or a word.
_OPERATIONS = """
    getattribute repr str format hash bool int float complex index round floor ceil trunc fspath
    eq ne lt le gt ge neg pos abs len iter getitem contains add radd sub rsub mul rmul pow rpow
    truediv rtruediv floordiv rfloordiv mod rmod divmod rdivmod lshift rlshift and rand
"""


class Used(BaseException):
    """Names a withheld parameter that was used. No ``except Exception`` of a chapter hides it."""


def _stand_in(name: str) -> Any:
    def refuse(*_: Any) -> None:
        raise Used(name)

    return type("Withheld", (), {f"__{operation}__": refuse for operation in _OPERATIONS.split()})()


def _nothing(*_: Any, **__: Any) -> None:
    pass


class Replay:
    """Runs the cells that make a chapter's study, or may refuse the parameters `checked`.

    Its attribute `chapter` is that of the latest run.
    """

    def __init__(self, kit: Kit, checked: Collection[str] = ()) -> None:
        self._kit = kit
        self.cells = study_cells([Cell(*cell) for cell in kit["cells"]], checked)
        python = TransformerManager().transform_cell
        self._code = {f"<cell {n}>": python(cell.source) for n, cell in enumerate(self.cells)}
        if get_ipython() is None:  # magics and placeholders need it
            shell = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}))
            shell.enable_gui = _nothing  # type: ignore[method-assign]

    @contextmanager
    def study(self, values: Values, withheld: Iterable[str] = ()) -> Iterator[Study]:
        """Yield the study. Its functions find their variables only until the block ends."""
        self._values = values
        self._study = None
        self.withheld = {name: _stand_in(name) for name in withheld}
        typed = {n: str(x.path or "") if isinstance(x, File) else x for n, x in values.items()}
        # A magic works in IPython's own namespace, so that is emptied here, and put back after.
        namespace = get_ipython().user_ns
        fresh = {
            "__name__": "__main__",
            "get_ipython": get_ipython,
            CARRIED: self._kit,
            REPLAY: self,
        }
        with patch.dict(namespace, fresh, clear=True), capture_output():
            for cell, (place, code) in zip(self.cells, self._code.items(), strict=True):
                exec(compile(code, place, "exec"), namespace)
                if "parameters" in cell.tags:
                    namespace |= typed | self.withheld
            if self._study is None:
                raise ModelError("The chapter must end by calling chapter.finish(study).")
            yield self._study.at(**self.chapter.values)

    def adopt(self, chapter: Any, given: dict[str, Any]) -> None:
        """Give a new chapter its values, but for those still withheld, and mute its exhibits."""
        self.withheld = {name: x for name, x in self.withheld.items() if given[name] is x}
        chapter._take(given | {name: self._values[name] for name in self.withheld})
        for name, stand_in in self.withheld.items():
            chapter.values[name] = chapter.changed = stand_in
        vars(chapter).update(dict.fromkeys(_EXHIBITS, _nothing), finish=self._finish, _output=None)
        if chapter._ledger:  # which is not complete here
            chapter._ledger.corrigendum = _nothing
        self.chapter = chapter

    def line(self, error: BaseException) -> str:
        """Return the chapter's line at which an error was raised, if it was in one."""
        line = ""
        for frame, number in traceback.walk_tb(error.__traceback__):
            if code := self._code.get(frame.f_code.co_filename):
                line = code.split("\n")[number - 1]
        return line

    def _finish(self, study: Any, *_: Any, **__: Any) -> None:
        self._study = study
