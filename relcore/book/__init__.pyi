from ._chapter.chapter import Chapter
from ._chapter.study import Study
from ._chapter.trend import trend
from ._display.plots import Plot, bars, lines, panels
from ._display.text import formulas, placeholder, say, table
from ._inputs.durations import read_durations
from ._ledger.ledger import Ledger

__all__ = [
    "Chapter",
    "Ledger",
    "Plot",
    "Study",
    "bars",
    "formulas",
    "lines",
    "panels",
    "placeholder",
    "read_durations",
    "say",
    "table",
    "trend",
]
