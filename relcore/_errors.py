"""The one exception that relcore raises for a bad model, value or request."""

from collections.abc import Collection, Iterable
from difflib import get_close_matches
from textwrap import shorten


class ModelError(ValueError):
    """A model, a value or a request that cannot be answered. The message names the cause."""


def suggestion(name: object, known: Iterable[object]) -> str:
    """Return " Did you mean ...?" if a known name is near `name`, and "" otherwise."""
    by_text = {str(candidate).lower(): candidate for candidate in known}
    near = get_close_matches(str(name).lower(), by_text, n=1, cutoff=0.5)
    return f" Did you mean {by_text[near[0]]!r}?" if near else ""


def require_known(what: str, names: Iterable[object], known: Collection[object]) -> None:
    """Refuse a name that is not known. The message says what there is."""
    for name in names:
        if name not in known:
            text, listed = str(name)[:60], shorten(", ".join(map(str, known)), 300) or "none"
            raise ModelError(
                f"Unknown {what} {text!r}.{suggestion(text, known)} The {what}s: {listed}."
            )
