"""What passes between the server and a worker."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from http import HTTPStatus


@dataclass(frozen=True)
class Upload:
    name: str
    """Tells the format, and is never opened."""
    data: bytes


@dataclass(frozen=True)
class Visit:
    path: str
    lang: str
    name: str = ""
    """The relation or calculation that the path names."""
    words: Mapping[str, str] = field(default_factory=dict)
    """The query, or the fields of a form that was posted, without ``lang``."""
    posted: bool = False
    upload: Upload | None = None
    may_take_long: bool = False

    def get(self, name: str, default: str = "") -> str:
        return self.words.get(name, "").strip() or default


@dataclass(frozen=True)
class Reply:
    body: bytes = b""
    status: int = HTTPStatus.OK
    media_type: str = "text/html"
    headers: Mapping[str, str] = field(default_factory=dict)
    lasting: bool = False
    """It depends only on the path and the language, so the server may keep it."""


TAKES_LONG = Reply(status=HTTPStatus.PROCESSING)
"""A page's answer when it needs a visit that ``may_take_long``."""


def download(name: str, data: bytes, media_type: str) -> Reply:
    disposition = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Reply(data, media_type=media_type, headers=disposition)


def redirect(address: str) -> Reply:
    return Reply(status=HTTPStatus.SEE_OTHER, headers={"Location": address})
