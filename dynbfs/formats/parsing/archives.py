"""The one file inside gzip, bzip2, xz, zip or tar. Nothing is unpacked past the limit."""

import io
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import PurePosixPath
from typing import IO, Final

from dynbfs.formats.reading.choices import Notes, doubt
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import LIMITS

_MOST_LAYERS: Final = 3
_MOST_MEMBERS: Final = 1000
_XZ_MEMORY: Final = 200_000_000  # bytes; `xz -9` needs a third of it
_CLUTTER: Final = re.compile(r"(?:.*/)?(?:__MACOSX/.*|\.[^/]*|Thumbs\.db|desktop\.ini)")
_PAPERWORK: Final = re.compile(
    r"(?:.*/)?(?:(?:read_?me|licen[cs]e|copying|citation|meta\.|ent\.)[^/]*"
    r"|.*\.(?:md|pdf|html?|png|jpe?g|bib))",
    re.IGNORECASE,
)


def unpacked(data: bytes, name: str, notes: Notes) -> tuple[bytes, str]:
    """The bytes and the name of the innermost file. A workbook stays as it is."""
    for _ in range(_MOST_LAYERS + 1):
        if kind := next((kind for kind, (mark, _) in _STREAMS.items() if mark.match(data)), None):
            with _damage(f"{kind} file"):
                data = _within_limit(_STREAMS[kind][1](data))
            name = re.sub(r"\.(?:gz|bz2|xz)$", "", name, flags=re.IGNORECASE)
        elif data[257:263] in (b"ustar\0", b"ustar "):
            data, name = _from_tar(data, notes)
        elif data.startswith(b"PK\x03\x04") and (member := _from_zip(data, notes)):
            data, name = member
        else:
            return data, name
    raise InputError(f"this is packed more than {_MOST_LAYERS} times over; unpack it")


def _gzip(data: bytes) -> bytes:
    import gzip

    return _some(gzip.open(io.BytesIO(data)))


def _bzip2(data: bytes) -> bytes:
    import bz2

    return _some(bz2.open(io.BytesIO(data)))


def _xz(data: bytes) -> bytes:
    """Stream by stream, as `lzma.open` puts no limit on the memory that a header asks for."""
    import lzma

    result = bytearray()
    for _ in range(_MOST_MEMBERS):
        stream = lzma.LZMADecompressor(memlimit=_XZ_MEMORY)
        result += stream.decompress(data, LIMITS["bytes"] + 1 - len(result))
        data = stream.unused_data.lstrip(b"\0")
        if len(result) > LIMITS["bytes"] or (stream.eof and not data):
            return bytes(result)
    raise EOFError


_STREAMS: Final[dict[str, tuple[re.Pattern[bytes], Callable[[bytes], bytes]]]] = {
    "gzip": (re.compile(b"\x1f\x8b"), _gzip),
    "bzip2": (re.compile(b"BZh[1-9](?:1AY&SY|\x17rE8P\x90)"), _bzip2),
    "xz": (re.compile(b"\xfd7zXZ\0"), _xz),
}


def _from_zip(data: bytes, notes: Notes) -> tuple[bytes, str] | None:
    import zipfile

    with _damage("zip archive or workbook"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = [part.filename for part in archive.infolist() if not part.is_dir()]
        if "[Content_Types].xml" in names:
            return None
        if "content.xml" in names and "mimetype" in names:
            raise InputError("this is an OpenDocument file; save it as .xlsx or .csv")
        part = archive.getinfo(_settle_member(names, notes))
        _check_size(part.file_size)
        if part.flag_bits & 1:
            raise InputError("this archive has a password; unpack it")
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError("this archive is not packed by deflate; unpack it")
        return _within_limit(_some(archive.open(part))), part.filename


def _from_tar(data: bytes, notes: Notes) -> tuple[bytes, str]:
    import tarfile

    with _damage("tar archive"), tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        parts = {part.name: part for part in archive if part.isfile() and not part.issparse()}
        part = parts[_settle_member(list(parts), notes)]
        return data[part.offset_data : part.offset_data + part.size], part.name


def _settle_member(names: Sequence[str], notes: Notes) -> str:
    if len(names) > _MOST_MEMBERS:
        raise InputError(f"{len(names):,} files in an archive; the limit is {_MOST_MEMBERS:,}")
    files = [name for name in names if not _CLUTTER.fullmatch(name)]
    if not files:
        raise InputError("this archive holds no file")
    options = {name: name for name in files}
    likely = [name for name in files if not _PAPERWORK.fullmatch(name)] or files
    if len(likely) > 1 and notes.offer("member", options) is None:
        first, second = (brief(PurePosixPath(name).name) for name in likely[:2])
        cause = f"this archive holds {len(likely):,} files, such as {first} and {second}"
        raise doubt("member", f"{cause}; choose one, or unpack it")
    return notes.settle("member", likely[0], options, "no other file can be the graph")


def _some(file: IO[bytes] | io.BufferedIOBase) -> bytes:
    with file:
        return file.read(LIMITS["bytes"] + 1)


def _within_limit(data: bytes) -> bytes:
    _check_size(len(data))
    return data


def _check_size(size: int) -> None:
    if size > LIMITS["bytes"]:
        raise InputError(f"this unpacks to more than the limit of {LIMITS['bytes']:,} bytes")


@contextmanager
def _damage(what: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception:  # each library meets damage with errors of many kinds
        raise InputError(f"this {what} is damaged") from None
