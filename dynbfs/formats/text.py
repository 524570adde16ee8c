"""From a file to bytes, and from bytes to text: the one place that knows of encodings."""

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Final, NamedTuple

from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import LIMITS, check_limit

ENCODINGS: Final = {
    "utf-8": "UTF-8",
    "utf-8-sig": "UTF-8 with a byte order mark",
    "utf-16": "UTF-16",
    "utf-16-le": "UTF-16, little-endian",
    "utf-16-be": "UTF-16, big-endian",
    "utf-32": "UTF-32",
    "cp1252": "Windows-1252 (Western)",
    "cp1250": "Windows-1250 (Central European)",
    "cp1251": "Windows-1251 (Cyrillic)",
    "cp1253": "Windows-1253 (Greek)",
    "cp1254": "Windows-1254 (Turkish)",
    "cp1255": "Windows-1255 (Hebrew)",
    "cp1256": "Windows-1256 (Arabic)",
    "cp1257": "Windows-1257 (Baltic)",
    "iso8859-1": "Latin-1",
    "iso8859-2": "Latin-2",
    "iso8859-15": "Latin-9",
    "mac-roman": "Mac Roman",
    "cp850": "DOS 850",
    "koi8-r": "KOI8-R (Cyrillic)",
    "cp932": "Windows-932 (Japanese)",
    "shift_jis": "Shift JIS (Japanese)",
    "euc_jp": "EUC-JP (Japanese)",
    "gbk": "GBK (Simplified Chinese)",
    "gb2312": "GB 2312 (Simplified Chinese)",
    "big5": "Big5 (Traditional Chinese)",
    "cp949": "Windows-949 (Korean)",
    "euc_kr": "EUC-KR (Korean)",
}
GUESSED_ENCODING: Final = "the file is not UTF-8, and was read as Windows-1252: check the names"

_DECLARED = re.compile(  # by XML, or by DOT
    rb"""\s*+<\?xml\s[^>]{0,99}?encoding\s*=\s*["']([\w.-]{1,40})"""
    rb"""|(?s:[^{]{0,2000}+\{.{0,2000}?)\bcharset\s*=\s*"?([\w-]{1,40})"""
)
_FENCE = re.compile(r"\s*+```[\w -]*+\n")
# Western text has no long run of accented letters, and no such sign inside a word.
_NOT_WESTERN = re.compile(r"[¡-ÿ]{4,20}|(?:[ƒ‚].){2,9}|[^\W\d][£¥¦¨¬¯±³¶¸¹¼-¾¿×÷][^\W\d]")
_MARKS = [  # UTF-32 first: its little-endian mark begins with that of UTF-16
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8-sig"),
]


class EncodingError(InputError):
    """Bytes that another encoding may make sense of."""


class Decoded(NamedTuple):
    text: str  # without a byte order mark, and with "\n" for every line end
    encoding: str
    guessed: bool  # a code page, which no file declares: tell the user


@contextmanager
def reading(file: str) -> Iterator[None]:
    """Name `file` in any `InputError` raised inside."""
    try:
        yield
    except InputError as error:
        error.file = error.file or file
        raise


def read_bytes(path: Path) -> bytes:
    with reading(str(path)):
        try:
            check_limit("bytes", path.stat().st_size)
            with path.open("rb") as file:
                return file.read(LIMITS["bytes"] + 1)  # a pipe has no size to check
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror}") from None


def decode(data: bytes, encoding: str | None = None, code_page: str | None = None) -> Decoded:
    """Use `encoding`, else a byte order mark, else UTF-8, else `code_page`, else guess.

    >>> decode("Zürich\\r\\n".encode("cp1252"))
    Decoded(text='Zürich\\n', encoding='cp1252', guessed=True)
    """
    check_limit("bytes", len(data))
    known = encoding or _marked_encoding(data) or _unmarked_encoding(data, code_page)
    name = encoding_named(known or "cp1252")
    try:
        text = data.decode(name)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(name, "replace").count("\n") + 1
        expected = ENCODINGS[name] if known else "UTF-8"
        raise EncodingError(f"this is not {expected} text; set the encoding", line=line) from None
    text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").removesuffix("\x1a")
    if (zero := text.find("\0")) >= 0:
        raise InputError("this is not text: it has a zero byte", line=line_at(text, zero))
    if not known and (odd := _NOT_WESTERN.search(text)):
        cause = f"this is not UTF-8, and Windows-1252 gives {brief(odd[0])}; set the encoding"
        raise EncodingError(cause, line=line_at(text, odd.start()))
    return Decoded(_unfenced(text), name, not known)


def encoding_named(name: str) -> str:
    """The key of `ENCODINGS` that `name` is a spelling of.

    >>> encoding_named("Windows-1250")
    'cp1250'
    """
    with suppress(LookupError, ValueError):
        if (found := codecs.lookup(name).name) in ENCODINGS:
            return found
    raise EncodingError(f"the encoding {brief(name)} is not one of {', '.join(ENCODINGS)}")


def line_at(text: str, at: int) -> int:
    return text.count("\n", 0, at) + 1


def _unmarked_encoding(data: bytes, code_page: str | None) -> str | None:
    try:
        data.decode()
    except UnicodeDecodeError:
        declared = _DECLARED.match(data)
        return code_page or (_declared_name(declared) if declared else _damaged_utf8(data))
    return "utf-8"


def _declared_name(declared: re.Match[bytes]) -> str:
    return (declared[1] or declared[2]).decode().lower().replace("big-5", "big5")


def _damaged_utf8(data: bytes) -> str | None:
    """A few stray bytes among good UTF-8 letters do not make a code page."""
    text = data.decode(errors="replace")
    bad = text.count("\ufffd")
    good = len(text) - len(text.encode("ascii", "ignore")) - bad
    return "utf-8" if good >= bad else None


def _unfenced(text: str) -> str:
    """Without the Markdown fence around pasted text. Lines keep their numbers."""
    opening = _FENCE.match(text)
    if opening and (rest := text[opening.end() :].rstrip()).endswith("\n```"):
        return "\n" * opening[0].count("\n") + rest.removesuffix("```")
    return text


def _marked_encoding(data: bytes) -> str | None:
    for marks, encoding in _MARKS:
        if data.startswith(marks):
            return encoding
    head = data[:200]  # unmarked UTF-16 shows itself by a zero in every other byte
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None
