"""The routes. Each request becomes a `Visit`, which a worker answers."""

from __future__ import annotations

import asyncio
from dataclasses import replace
from functools import partial
from http import HTTPStatus
from importlib.resources import files
from pathlib import PurePosixPath

from starlette.applications import Starlette
from starlette.datastructures import FormData, UploadFile
from starlette.exceptions import HTTPException
from starlette.formparsers import MultiPartException, MultiPartParser
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route
from starlette.types import Receive, Scope, Send

from thalweg.web import guards
from thalweg.web.pool import Limits, Pool
from thalweg.web.views import refusal
from thalweg.web.visits import TAKES_LONG, Reply, Upload, Visit
from units.text import LANGUAGES, Text

PAGES = {
    "/": "catalogue",
    "/derive/{name}": "derive",
    "/calc/{name}": "calc",
    "/check": "check",
    "/profile": "profile",
    "/practice": "practice",
    "/exam": "exam",
}
_WITH_POST = ("check", "exam")
QUICK = Limits(workers=2, waiting=128, seconds=60)
PROOFS = Limits(workers=1, waiting=64, seconds=180, niceness=5)
LONG = Limits(workers=2, waiting=6, seconds=600, niceness=5)

_MEDIA_TYPES = {
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
    ".txt": "text/plain",
    ".woff2": "font/woff2",
}
_NO_PAGE = Text("The workbench has no such page.", "El taller no tiene esa página.")
_BAD_FORM = Text("The form could not be read.", "No se pudo leer el formulario.")


class Workbench:
    def __init__(self, lang: str = "en") -> None:
        self._lang = lang
        self._quick, self._proofs, self._long = Pool(QUICK), Pool(PROOFS), Pool(LONG)
        self._kept: dict[tuple[str, str], Reply] = {}
        self._static = _static_files()
        routes = [
            Route(path, partial(self._page, page), methods=_methods(page))
            for path, page in PAGES.items()
        ]
        routes.append(Route("/static/{name}", self._file))
        self._routes = Starlette(routes=routes, exception_handlers={HTTPException: self._refused})
        self._routes.router.redirect_slashes = False

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        request = Request(scope)
        try:
            guards.admit(request.method, request.headers)
        except guards.Refused as error:
            response = await self._refused(request, error)
            await response(scope, receive, send)
        else:
            await self._routes(scope, receive, send)

    async def warm_up(self) -> None:
        """Loads the engine while the reader is still opening the browser."""
        for pool in (self._quick, self._proofs):
            await pool.run("thalweg.web.pages.catalogue", Visit("/", self._lang))

    async def close(self) -> None:
        await asyncio.gather(self._quick.close(), self._proofs.close(), self._long.close())

    async def _page(self, page: str, request: Request) -> Response:
        visit, module = await self._visit(request), f"thalweg.web.pages.{page}"
        if kept := self._kept.get((visit.path, visit.lang)):
            return _response(kept)
        if page == "derive":
            reply = await self._proofs.run(module, replace(visit, words={}))
        else:
            reply = TAKES_LONG if visit.posted else await self._quick.run(module, visit)
        if reply == TAKES_LONG:
            reply = await self._while_awaited(request, module, replace(visit, may_take_long=True))
        if reply.lasting:
            self._kept[visit.path, visit.lang] = reply
        return _response(reply)

    async def _while_awaited(self, request: Request, module: str, visit: Visit) -> Reply:
        """A long job is dropped when its reader leaves."""
        job = asyncio.create_task(self._long.run(module, visit))
        leaving = asyncio.create_task(_departure(request))
        try:
            await asyncio.wait([job, leaving], return_when=asyncio.FIRST_COMPLETED)
            return job.result() if job.done() else Reply(status=HTTPStatus.NO_CONTENT)
        finally:
            job.cancel()
            leaving.cancel()

    async def _file(self, request: Request) -> Response:
        if (reply := self._static.get(request.path_params["name"])) is None:
            raise HTTPException(HTTPStatus.NOT_FOUND)
        return _response(reply)

    async def _refused(self, request: Request, error: Exception) -> Response:
        assert isinstance(error, HTTPException)
        why = error.why if isinstance(error, guards.Refused) else _NO_PAGE
        return _response(refusal(Visit("/", self._language(request)), error.status_code, why))

    async def _visit(self, request: Request) -> Visit:
        words, upload, posted = dict(request.query_params), None, request.method == "POST"
        if posted:
            form = await _form(request)
            words = {name: value for name, value in form.items() if isinstance(value, str)}
            if isinstance(file := form.get("file"), UploadFile) and file.filename:
                upload = Upload(file.filename, await file.read())
            await form.close()
        words.pop("lang", None)
        name = request.path_params.get("name", "")
        return Visit(request.scope["path"], self._language(request), name, words, posted, upload)

    def _language(self, request: Request) -> str:
        """That of the address; or else Spanish, if the command or the browser asks for it."""
        if (asked := request.query_params.get("lang", "")) in LANGUAGES:
            return asked
        return "es" if request.headers.get("accept-language", "").startswith("es") else self._lang


class _InMemory(MultiPartParser):
    spool_max_size = guards.LARGEST_UPLOAD


async def _form(request: Request) -> FormData:
    try:
        if request.headers.get("content-type", "").lower().startswith("multipart/"):
            stream, largest = request.stream(), guards.LARGEST_UPLOAD
            return await _InMemory(
                request.headers, stream, max_files=1, max_part_size=largest
            ).parse()
        return await request.form()
    except (MultiPartException, HTTPException, ClientDisconnect, ValueError, LookupError):
        raise guards.Refused(HTTPStatus.BAD_REQUEST, _BAD_FORM) from None


async def _departure(request: Request) -> None:
    while (await request.receive())["type"] != "http.disconnect":
        pass


def _methods(page: str) -> list[str]:
    return ["GET", "POST"] if page in _WITH_POST else ["GET"]


def _static_files() -> dict[str, Reply]:
    """Read once, so that a request only ever chooses among them."""
    found = {}
    for file in (files("thalweg.web") / "static").iterdir():
        if media_type := _MEDIA_TYPES.get(PurePosixPath(file.name).suffix):
            headers = {"Cache-Control": "max-age=86400"} if media_type == "font/woff2" else {}
            found[file.name] = Reply(file.read_bytes(), media_type=media_type, headers=headers)
    return found


def _response(reply: Reply) -> Response:
    return Response(reply.body, reply.status, {**guards.HEADERS, **reply.headers}, reply.media_type)
