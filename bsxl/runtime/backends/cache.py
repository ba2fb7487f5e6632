"""Compiled kernels on disk. A file that cannot be read, written or trusted is as good as none."""

import contextlib
import hashlib
import os
import sys
from pathlib import Path

from bsxl.files import Refusal, write_whole


def folder() -> Path:
    """BSXL_CACHE, or the user's own place for caches."""
    if chosen := os.environ.get("BSXL_CACHE"):
        return Path(chosen)
    usual = {"win32": "AppData/Local", "darwin": "Library/Caches"}.get(sys.platform, ".cache")
    named = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    return Path(named or Path.home() / usual, "bsxl", "kernels")


def _path(source: str) -> Path:
    return folder() / f"{hashlib.sha256(source.encode()).hexdigest()[:32]}.kernel"


def _checksum(source: str, code: bytes) -> bytes:
    return hashlib.sha256(source.encode() + code).digest()


def _private(status: os.stat_result) -> bool:
    """Whether only this user can have written a file. On Windows the profile's own permissions see to it."""
    return sys.platform == "win32" or (status.st_uid == os.getuid() and not status.st_mode & 0o022)


def fetch(source: str) -> bytes | None:
    """The machine code that was stored for exactly this source, if it is whole."""
    with contextlib.suppress(OSError, RuntimeError), _path(source).open("rb") as stream:
        checksum, code = stream.read(32), stream.read()
        if _private(os.fstat(stream.fileno())) and checksum == _checksum(source, code):
            return code
    return None


def store(source: str, code: bytes) -> None:
    with contextlib.suppress(OSError, RuntimeError, Refusal):  # RuntimeError: a user with no home
        path = _path(source)
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with write_whole(path, force=True) as stream:
            stream.write(_checksum(source, code) + code)
        path.chmod(0o600)
