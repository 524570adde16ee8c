"""JSON, deflated and in URL-safe base64: the form of a share link and of a tab's saved work."""

import base64
import json
import zlib
from typing import Any

from dynbfs.formats.json_text import parse_json
from dynbfs.scenario.errors import InputError


def pack(data: object) -> tuple[str, int]:
    """The packed text, and the bytes that it inflates to."""
    raw = json.dumps(data, separators=(",", ":")).encode()
    return base64.urlsafe_b64encode(zlib.compress(raw)).decode().rstrip("="), len(raw)


def unpack(text: str, most: int) -> Any:
    """Never inflates past `most` bytes."""
    inflater = zlib.decompressobj()
    try:
        raw = inflater.decompress(base64.urlsafe_b64decode(text + "==="), most + 1)
        if len(raw) > most:
            raise InputError(f"it unpacks to more than {most:,} bytes")
        if not inflater.eof:
            raise InputError("it is cut short: copy all of it")
        return parse_json(raw.decode())
    except InputError:
        raise
    except (ValueError, zlib.error):
        raise InputError("it is damaged or cut short: copy all of it") from None
