"""The one exception that relcore raises for a bad model, value or request."""

from collections.abc import Iterable
from difflib import get_close_matches


class ModelError(ValueError):
    """A model, a value or a request that cannot be answered. The message names the cause."""


def suggestion(name: object, known: Iterable[object]) -> str:
    """Return " Did you mean ...?" if a known name is near `name`, and "" otherwise."""
    by_text = {str(candidate).lower(): candidate for candidate in known}
    near = get_close_matches(str(name).lower(), by_text, n=1, cutoff=0.5)
    return f" Did you mean {by_text[near[0]]!r}?" if near else ""
