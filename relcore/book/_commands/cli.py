"""The ``relcore`` command."""

import argparse
import re
import signal
import sys
from pathlib import Path
from typing import Any, NoReturn

from relcore import __version__
from relcore._errors import ModelError
from relcore.book._chapter.chapter import NAME
from relcore.book._inputs import sources
from relcore.book._inputs.cases import read_cases
from relcore.book._inputs.files import read_parameters
from relcore.book._inputs.parameters import declared, resolve, show

from .build import PDF, build
from .new import scaffold
from .run import run
from .scenarios import run_scenarios


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see --help)\n")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="relcore", description="Build the book, or rerun a chapter.")
    parser.add_argument("--version", action="version", version=f"relcore {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, action: Any, text: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=text, description=text, allow_abbrev=False)
        sub.set_defaults(action=action)
        return sub

    sub = command("build", _build, "execute every chapter and build the book")
    sub.add_argument(
        "-o",
        "--output",
        type=Path,
        default=Path("_build"),
        metavar="DIR",
        help="the book lands in DIR/html (default: _build)",
    )
    sub.add_argument("--pdf", action="store_true", help=f"also print DIR/{PDF} with Chromium")

    sub = command("run", _run, "rerun one chapter with new parameters")
    sub.add_argument("chapter", metavar="CHAPTER", help="a name, or the path of a chapter's file")
    sub.add_argument(
        "-p",
        "--parameter",
        nargs=2,
        action="append",
        default=[],
        metavar=("NAME", "VALUE"),
        help="set a parameter; wins over -f",
    )
    sub.add_argument(
        "-f",
        "--file",
        type=Path,
        action="append",
        default=[],
        help="parameters in YAML or JSON, or an earlier results.json",
    )
    sub.add_argument("--scenarios", type=Path, metavar="TABLE", help="CSV or xlsx, a case a row")
    sub.add_argument("--encoding", help="the code page of a CSV table, such as cp1251")
    sub.add_argument(
        "-o", "--output", type=Path, required=True, metavar="DIR", help="where to write"
    )

    sub = command("list", _list, "list the chapters, or the parameters of one")
    sub.add_argument("chapter", nargs="?", metavar="CHAPTER")

    sub = command("new", _new, "write a chapter and its data file to start from")
    sub.add_argument("name", metavar="NAME")
    return parser


def main(arguments: list[str] | None = None) -> int:
    words = sys.argv[1:] if arguments is None else arguments
    # argparse would take a value such as -1e-5 for a flag.
    values = {i + 2 for i, word in enumerate(words) if word in ("-p", "--parameter")}
    words = [
        f" {w}" if i in values and re.match(r"-(?![opf]$|-)", w) else w for i, w in enumerate(words)
    ]
    options = _parser().parse_args(words)
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        options.action(options)
    except ModelError as error:
        return _fail(str(error), 1)
    except OSError as error:
        return _fail(f"{error.filename}: {error.strerror}." if error.filename else str(error), 1)
    except KeyboardInterrupt:
        return _fail("Interrupted. Earlier output is unchanged.", 130)
    finally:
        signal.signal(signal.SIGTERM, before)
    return 0


def _fail(message: str, status: int) -> int:
    print("relcore:", *message.split(), file=sys.stderr)
    return status


def _columns(rows: list[list[str]]) -> None:
    rows = [["".join(c if c.isprintable() else " " for c in cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())


def _build(options: argparse.Namespace) -> None:
    build(sources.book_root(), options.output, options.pdf)
    print(f"Open {options.output / 'html' / 'index.html'}")
    if options.pdf:
        print(f"The PDF is {options.output / PDF}")


def _run(options: argparse.Namespace) -> None:
    chapter = sources.find_chapter(options.chapter)
    if not NAME.fullmatch(chapter.stem) or chapter.suffix != ".md":
        raise ModelError(
            f"Name the file with letters, digits, underscores and .md: {chapter.name!r}."
        )
    parameters, given = declared(chapter), dict[str, Any]()
    for path in options.file:
        given |= read_parameters(path, chapter.stem)
    given |= dict(options.parameter)
    values = resolve(parameters, given)
    if options.scenarios:
        cases = read_cases(options.scenarios, parameters, given, options.encoding)
        measures = run_scenarios(chapter, cases, options.output)
        rows = [[name, *(f"{x:.6g}" for x in row)] for name, *row in measures.itertuples()]
        _columns([["case", *measures.columns], *rows])
        print(f"Open {options.output / 'summary.html'}")
        return
    results = run(chapter, values, options.output)
    now, before = results["measures"], results["baseline"]["measures"]
    rows = [[name, f"{float(now[name]):.6g}", f"{float(before[name]):.6g}"] for name in now]
    _columns([["measure", "this run", "baseline"], *rows])
    print(f"Open {options.output / f'{chapter.stem}.html'}")


def _list(options: argparse.Namespace) -> None:
    if options.chapter is None:
        chapters = sources.chapters(sources.book_root())
        _columns([[name, sources.headings(path)[0]] for name, path in chapters.items()])
        print("\nrelcore list CHAPTER shows its parameters.")
        return
    parameters = declared(sources.find_chapter(options.chapter)).values()
    rows = [[p.name, show(p.default), p.unit, p.range, p.meaning] for p in parameters]
    _columns([["name", "default", "unit", "range", "meaning"], *rows])


def _new(options: argparse.Namespace) -> None:
    chapter, data = scaffold(options.name)
    print(f"Wrote {chapter} and {data}. Try it:\n\n    relcore run {chapter} -o out\n")
    print(f"To put it in the book, add to _toc.yml:\n\n    - file: chapters/{options.name}")
