"""Writing a file whole or not at all, and the error that commands show to users."""

import contextlib
import os
import signal
import stat
import sys
import threading
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

_STOPS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]
_OWNER = stat.S_IRUSR | stat.S_IWUSR
_ACCESS_LIST = "system.posix_acl_access"


class Refusal(ValueError):
    """A job that cannot be done. The message names the cause and the remedy."""


def check_suffix(path: Path, suffix: str) -> None:
    if path.suffix.lower() != suffix.lower():
        raise Refusal(f"{path} must end in {suffix}, or Excel will not open it.")


def check_target(path: Path, force: bool) -> None:
    """Refuse a place to write, so that a long job can ask before it starts."""
    try:
        with contextlib.suppress(FileNotFoundError, NotADirectoryError):
            path.stat()
    except OSError as error:  # a name that is too long, or a folder that is closed to this user
        raise Refusal(f"Could not write {path}: {error.strerror}. Choose another name with -o.") from error
    if path.is_dir():
        raise Refusal(f"{path} is a folder. Give a file name.")
    if path.exists() and not force:
        raise Refusal(f"{path} already exists. Choose another name with -o, or replace it with --force.")
    if path.exists() and not path.is_file():
        raise Refusal(f"{path} is not a regular file. Choose another name with -o.")
    if not path.parent.is_dir():
        raise Refusal(f"The folder {path.parent} does not exist. Create it, or choose another with -o.")
    if not os.access(path.resolve().parent, os.W_OK):
        raise Refusal(f"Could not write {path}: its folder is read-only. Choose another with -o.")


@contextlib.contextmanager
def _tidy_stop() -> Iterator[None]:
    """If the process is told to stop, run each `finally` inside this block first, and then stop."""
    caught: list[int] = []

    def unwind(number: int, _: object) -> None:
        caught.append(number)
        if len(caught) == 1:  # a second signal must not cut the tidying short
            raise SystemExit(128 + number)

    in_main = threading.current_thread() is threading.main_thread()
    taken = [number for number in _STOPS if in_main and signal.getsignal(number) == signal.SIG_DFL]
    try:
        for number in taken:
            signal.signal(number, unwind)
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)
        if caught:
            signal.raise_signal(caught[0])


def _share_like(draft: Path, model: Path, others: list[Path]) -> None:
    """Let in those whom `model` lets in, but nobody whom one of `others` keeps out."""
    found = model.stat()
    mode = found.st_mode & 0o777 | _OWNER
    if sys.platform != "win32":
        for owner, group in ((-1, found.st_gid), (found.st_uid, -1)):
            with contextlib.suppress(OSError):  # only root may give a file away
                os.chown(draft, owner, group)
    if sys.platform == "linux":
        with contextlib.suppress(OSError):  # most files have none
            os.setxattr(draft, _ACCESS_LIST, os.getxattr(model, _ACCESS_LIST))
    for other in (path.stat() for path in (model, *others)):
        mode &= other.st_mode | stat.S_IRWXU
        if other.st_gid != draft.stat().st_gid:  # the draft's group are strangers to that file
            mode &= ~stat.S_IRWXG | (other.st_mode & stat.S_IRWXO) << 3
    with contextlib.suppress(PermissionError):  # some file systems have no modes
        draft.chmod(mode)


@contextlib.contextmanager
def write_whole(path: Path, force: bool, source: Path | None = None) -> Iterator[BinaryIO]:
    """Open a draft beside `path`, which takes its place only once it is complete and on disk.

    It is as private as the file that it replaces, and as the user's file `source` that it is made from.
    """
    check_target(path, force)
    target = path.resolve()  # a link keeps pointing at the file
    draft = target.with_name(f".bsxl-{uuid.uuid4().hex}.tmp")
    models = [file for file in (target, source) if file and file.is_file()]
    mode = _OWNER if models else 0o666
    with _tidy_stop():
        try:
            with open(draft, "x+b", opener=lambda name, flags: os.open(name, flags, mode)) as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            if models:
                _share_like(draft, models[0], models[1:])
            check_target(path, force)  # a long job leaves time to save another file there
            os.replace(draft, target)
        except OSError as error:
            hint = (
                " If it is open in Excel, close it."
                if isinstance(error, PermissionError) and draft.exists()
                else ""
            )
            raise Refusal(
                f"Could not write {path}: {error.strerror or error}. Nothing was changed.{hint}"
            ) from error
        finally:
            with contextlib.suppress(OSError):
                draft.unlink()
