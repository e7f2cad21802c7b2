"""What a chapter needs: its parameters, its ledger, its figures and its computed prose."""

from ._chapter import Chapter
from ._display import formulas, placeholder, say, table
from ._ledger import Ledger
from ._plots import Plot, bars, lines, panels
from ._study import Study
from ._trend import trend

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
    "say",
    "table",
    "trend",
]
