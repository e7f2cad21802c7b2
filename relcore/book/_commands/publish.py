"""Put finished output in place, so that nothing of the user's is lost.

Work happens in a hidden folder inside the destination, and is moved into place only when all
of it has succeeded. A manifest holds a digest of each file written. Only a file that still has
that digest is ever replaced or removed; any other that is in the way is moved aside.
"""

import hashlib
import json
import signal
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from relcore import ModelError

_MANIFEST = ".relcore-manifest.json"


@contextmanager
def staging(destination: Path, owner: str) -> Iterator[tuple[Path, Path]]:
    """Yield a folder to publish and one for scratch. `owner` names whose old files may go."""
    if destination.exists() and not destination.is_dir():
        raise ModelError(f"The output folder {str(destination)!r} is a file.")
    created = not destination.exists()
    destination.mkdir(parents=True, exist_ok=True)
    destination = destination.resolve()
    try:
        with tempfile.TemporaryDirectory(
            prefix=".relcore-", dir=destination, ignore_cleanup_errors=True
        ) as temporary:
            finished, scratch = Path(temporary, "finished"), Path(temporary, "scratch")
            finished.mkdir()
            scratch.mkdir()
            yield finished, scratch
            with _uninterrupted():
                _publish(finished, destination, owner)
    finally:
        if created:
            with suppress(OSError):
                destination.rmdir()


@contextmanager
def _uninterrupted() -> Iterator[None]:
    main = threading.current_thread() is threading.main_thread()
    before = {s: signal.signal(s, signal.SIG_IGN) for s in (signal.SIGINT, signal.SIGTERM) if main}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _digest(path: Path) -> str | None:
    regular = path.is_file() and not path.is_symlink()
    return hashlib.sha256(path.read_bytes()).hexdigest() if regular else None


def _read_manifest(destination: Path) -> dict[str, list[str]]:
    try:
        listed = json.loads((destination / _MANIFEST).read_text(encoding="utf-8"))
        entries = {name: [owner, digest] for name, (owner, digest) in listed.items()}
    except (OSError, ValueError, TypeError, AttributeError):
        return {}
    return {n: e for n, e in entries.items() if destination in (destination / n).resolve().parents}


def _publish(finished: Path, destination: Path, owner: str) -> None:
    manifest = _read_manifest(destination)
    files = sorted(path for path in finished.rglob("*") if path.is_file())
    new = {path.relative_to(finished).as_posix(): _digest(path) for path in files}
    aside = next(p for n in count(1) if not (p := destination / f"replaced-{n}").exists())

    def move_aside(path: Path) -> None:
        kept = aside / path.relative_to(destination)
        kept.parent.mkdir(parents=True, exist_ok=True)
        path.rename(kept)

    for name, digest in new.items():
        target = destination / name
        for parent in (destination / p for p in reversed(Path(name).parents[:-1])):
            if not parent.is_dir() and (parent.exists() or parent.is_symlink()):
                move_aside(parent)
        found = _digest(target)
        if (target.exists() or target.is_symlink()) and [found] != manifest.pop(name, [])[1:]:
            if found == digest:  # the user's own, such as the file that a parameter names
                continue
            move_aside(target)
        target.parent.mkdir(parents=True, exist_ok=True)
        (finished / name).replace(target)
        manifest[name] = [owner, str(digest)]
    for name in [n for n, (by, _) in manifest.items() if by == owner and n not in new]:
        if _digest(destination / name) == manifest.pop(name)[1]:
            (destination / name).unlink()
            with suppress(OSError):  # a folder that holds anything else stays
                for parent in Path(name).parents[:-1]:
                    (destination / parent).rmdir()
    (finished / _MANIFEST).write_text(json.dumps(manifest, indent=0), encoding="utf-8")
    (finished / _MANIFEST).replace(destination / _MANIFEST)
    if aside.exists():
        print(f"Files of yours were in the way, and are now in {aside}", file=sys.stderr)
