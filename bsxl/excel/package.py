"""A saved workbook as a zip of parts: reading one safely, and copying it with some parts replaced."""

import contextlib
import copy
import mmap
import posixpath
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import BinaryIO
from urllib.parse import unquote

from bsxl.excel.markup import Markup
from bsxl.files import Refusal

TYPES = "[Content_Types].xml"
# The type of the workbook part, and the only suffix under which Excel opens a file of that type.
WORKBOOK_TYPES = {
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml",
    ".xltx": "application/vnd.openxmlformats-officedocument.spreadsheetml.template.main+xml",
    ".xlsm": "application/vnd.ms-excel.sheet.macroEnabled.main+xml",
    ".xltm": "application/vnd.ms-excel.template.macroEnabled.main+xml",
    ".xlam": "application/vnd.ms-excel.addin.macroEnabled.main+xml",
}

MB = 2**20
MAX_FILE = 500 * MB
MAX_UNPACKED = 2000 * MB
MAX_PART = 50 * MB  # of a part that is read whole; sheets are only streamed
MAX_PARTS = 50_000
MAX_TAGS = 1_000_000  # in a part that is parsed

_COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")  # holds an .xls, or an encrypted workbook of any kind
_ZIP, _ENTRY_MARK = b"PK\3\4", b"PK\1\2"
_BROKEN = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, ValueError)
_ENCRYPTED = "is encrypted. In Excel, save a copy with no password or sensitivity label, and use that."


def damaged(path: Path, fault: object) -> Refusal:
    return Refusal(f"{path} is damaged ({fault}). Try File > Open > Open and Repair in Excel, then save it.")


def not_a_workbook(path: Path) -> Refusal:
    return Refusal(f"{path} is not an Excel workbook. If Excel opens it, save it as .xlsx first.")


def _check_size(path: Path, what: str, size: int, limit: int) -> None:
    if size > limit:
        raise Refusal(f"{path} is too large: {what} is over the limit of {limit // MB:,} MB.")


def _check_kind(path: Path) -> None:
    if not path.is_file():
        raise Refusal(f"{path} is not a file." if path.exists() else f"{path} does not exist.")
    _check_size(path, "the file", path.stat().st_size, MAX_FILE)
    with path.open("rb") as stream:
        start = stream.read(len(_COMPOUND_FILE))
        if start == _COMPOUND_FILE:
            with mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as data:
                if data.find("EncryptedPackage".encode("utf-16-le")) >= 0:
                    raise Refusal(f"{path} {_ENCRYPTED}")
            raise Refusal(f"{path} is in the old .xls format. In Excel, save it as .xlsx or .xlsm first.")
    if not start:
        raise Refusal(f"{path} is empty.")
    if not start.startswith(_ZIP):
        raise not_a_workbook(path)


class Package:
    """The parts of an open workbook. Part names ignore case."""

    def __init__(self, path: Path, archive: zipfile.ZipFile) -> None:
        self.path, self._archive = path, archive
        entries = archive.infolist()
        self._entries = {entry.filename.lower(): entry for entry in entries}
        if len(entries) > MAX_PARTS:
            raise Refusal(f"{path} is too large: it has over {MAX_PARTS:,} parts.")
        # zipfile reads no further than the size that an entry declares.
        _check_size(path, "its unpacked size", sum(entry.file_size for entry in entries), MAX_UNPACKED)
        if any(entry.flag_bits & 1 for entry in entries):
            raise Refusal(f"{path} {_ENCRYPTED}")
        if len(self._entries) < len(entries):
            raise damaged(path, "two parts have one name")
        if any(entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for entry in entries):
            raise damaged(path, "it is packed in a way that the file format forbids")
        # After a wrong length, zipfile takes the later entries for a comment, and a copy would lose them.
        if any(_ENTRY_MARK in entry.comment for entry in entries):
            raise damaged(path, "its list of parts cannot be read")

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._entries

    def _entry(self, part: str) -> zipfile.ZipInfo:
        if part not in self:
            raise damaged(self.path, f"{part} is missing")
        return self._entries[part.lower()]

    def chunks(self, part: str) -> Iterator[bytes]:
        entry = self._entry(part)
        try:
            with self._archive.open(entry) as stream:
                while chunk := stream.read(MB):
                    yield chunk
        except _BROKEN as error:
            raise damaged(self.path, f"{part} cannot be unpacked") from error

    def read(self, part: str) -> bytes:
        _check_size(self.path, part, self._entry(part).file_size, MAX_PART)
        return b"".join(self.chunks(part))

    def markup(self, part: str) -> Markup:
        data = self.read(part)
        if data.count(b"<") > MAX_TAGS:
            raise Refusal(f"{self.path} is too large: {part} has over {MAX_TAGS:,} tags.")
        try:
            return Markup(data)
        except ValueError as error:
            raise damaged(self.path, f"{part}: {error}") from error

    def links(self, part: str, kind: str) -> dict[str, str]:
        """By id, the parts that `part` links to with a type that ends in `kind`. "" is the package."""
        folder, name = posixpath.split(part)
        links = posixpath.join(folder, "_rels", name + ".rels")
        if links not in self:
            return {}
        targets = {
            link.attributes.get("Id", ""): posixpath.normpath(
                posixpath.join("/", folder, link.attributes.get("Target", ""))
            )[1:]
            for link in self.markup(links).root.children
            if link.attributes.get("Type", "").endswith("/" + kind)
        }
        return {key: target if target in self else unquote(target) for key, target in targets.items()}

    def related(self, part: str, kind: str) -> list[str]:
        return list(self.links(part, kind).values())

    def suffix(self) -> str:
        """What the file's name should end in, whatever it is called now."""
        types = {entry.attributes.get("ContentType") for entry in self.markup(TYPES).root.children}
        return next((suffix for suffix, kind in WORKBOOK_TYPES.items() if kind in types), self.path.suffix)

    def checksums(self, replaced: Mapping[str, bytes]) -> dict[str, tuple[int, int]]:
        """Each part's size and CRC, as `write` would leave them."""
        kept = {name: (entry.file_size, entry.CRC) for name, entry in self._entries.items()}
        return kept | {part.lower(): (len(data), zlib.crc32(data)) for part, data in replaced.items()}

    def write(self, stream: BinaryIO, replaced: Mapping[str, bytes]) -> None:
        """A copy in which every other part keeps its bytes, its place and its date."""
        new = {part.lower(): data for part, data in replaced.items()}
        with zipfile.ZipFile(stream, "w") as archive:
            archive.comment = self._archive.comment
            for name, entry in self._entries.items():
                with archive.open(copy.copy(entry), "w") as target:
                    for chunk in [new[name]] if name in new else self.chunks(entry.filename):
                        target.write(chunk)


@contextlib.contextmanager
def open_package(path: Path) -> Iterator[Package]:
    """Open a workbook, or raise a Refusal that says what it is instead."""
    try:
        _check_kind(path)
    except OSError as error:
        raise Refusal(
            f"Could not read {path}: {error.strerror}. If it is open in Excel, close it."
        ) from error
    try:
        archive = zipfile.ZipFile(path)
    except _BROKEN as error:
        raise damaged(path, "its list of parts cannot be read; it may be cut short") from error
    with archive:
        yield Package(path, archive)
