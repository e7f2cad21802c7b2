"""``python -m relcore.book`` is the ``relcore`` command."""

from ._commands.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
