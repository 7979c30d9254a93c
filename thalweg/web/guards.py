"""Refuses what other sites send, and what is too large, before any page sees it."""

from __future__ import annotations

import re
from http import HTTPStatus

from starlette.datastructures import Headers
from starlette.exceptions import HTTPException

from units.text import Text

LARGEST_UPLOAD = 25_000_000
TOO_LARGE = Text(
    "The workbench takes at most {size} MB. Check a larger file with the command thalweg check.",
    "El taller admite {size} MB como máximo. Revise un archivo mayor con la orden thalweg check.",
).fill(size=LARGEST_UPLOAD // 1_000_000)
HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self';"
    " font-src 'self'; img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none';"
    " frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-cache",
}

_LOOPBACK = re.compile(r"(localhost|127\.0\.0\.1|\[::1\])(:\d{1,5})?")
_FOREIGN_HOST = Text(
    "The workbench answers only as localhost or 127.0.0.1.",
    "El taller solo responde como localhost o 127.0.0.1.",
)
_FOREIGN_ORIGIN = Text(
    "The workbench does not answer requests that another site makes.",
    "El taller no atiende peticiones hechas por otro sitio.",
)
_NO_LENGTH = Text("A form must state its length.", "Un formulario debe indicar su longitud.")


class Refused(HTTPException):
    def __init__(self, status: int, why: Text) -> None:
        super().__init__(status)
        self.why = why


def admit(method: str, headers: Headers) -> None:
    """Raises `Refused`, unless the request is the reader's own and of a modest size."""
    host = headers.get("host", "").lower()
    if not _LOOPBACK.fullmatch(host):
        raise Refused(HTTPStatus.FORBIDDEN, _FOREIGN_HOST)
    if headers.get("origin") not in (None, f"http://{host}") or _is_embedded(method, headers):
        raise Refused(HTTPStatus.FORBIDDEN, _FOREIGN_ORIGIN)
    if "transfer-encoding" in headers:
        raise Refused(HTTPStatus.LENGTH_REQUIRED, _NO_LENGTH)
    if int(headers.get("content-length", 0)) > LARGEST_UPLOAD:
        raise Refused(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, TOO_LARGE)


def _is_embedded(method: str, headers: Headers) -> bool:
    """Another site's image or frame carries no Origin. A link that the reader follows is welcome."""
    foreign = headers.get("sec-fetch-site") in ("cross-site", "same-site")
    return foreign and not (method == "GET" and headers.get("sec-fetch-dest") == "document")
