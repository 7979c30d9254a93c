"""Fills the templates. Whatever is not `Markup` is escaped, and a `Text` takes the reader's language."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from http import HTTPStatus
from urllib.parse import quote, urlencode

from jinja2 import Environment, PackageLoader, StrictUndefined, pass_context
from jinja2.runtime import Context

from thalweg.web.visits import Reply, Visit
from units.text import Text, capitalised


@pass_context
def _said(context: Context, value: object) -> object:
    if isinstance(value, Text):
        return value.render(context["lang"], context["system"])
    return value


@pass_context
def _capital(context: Context, value: object) -> str:
    return capitalised(str(_said(context, value)))


_TEMPLATES = Environment(
    loader=PackageLoader("thalweg.web"),
    autoescape=True,
    undefined=StrictUndefined,
    finalize=_said,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_TEMPLATES.filters["capital"] = _capital
_TEMPLATES.globals["t"] = Text


def address(lang: str, path: str, words: Mapping[str, object] | None = None) -> str:
    return f"{quote(path)}?{urlencode({**(words or {}), 'lang': lang})}"


def render(template: str, visit: Visit, system: str = "si", **context: object) -> bytes:
    other = "en" if visit.lang == "es" else "es"
    page = _TEMPLATES.get_template(template).render(
        visit=visit,
        lang=visit.lang,
        system=system,
        link=partial(address, visit.lang),
        other=other,
        translated=address(other, visit.path, {} if visit.posted else visit.words),
        **context,
    )
    return page.encode(errors="replace")


def refusal(visit: Visit, status: int, why: Text) -> Reply:
    """The page for a request that gets no answer."""
    title = _TITLES.get(status, Text("That could not be done", "No se pudo hacer"))
    return Reply(render("refusal.html", visit, title=title, why=why), status)


_TITLES: dict[int, Text] = {
    HTTPStatus.FORBIDDEN: Text("Request refused", "Petición rechazada"),
    HTTPStatus.NOT_FOUND: Text("Page not found", "Página no encontrada"),
    HTTPStatus.REQUEST_ENTITY_TOO_LARGE: Text("Too large", "Demasiado grande"),
    HTTPStatus.SERVICE_UNAVAILABLE: Text("The workbench is busy", "El taller está ocupado"),
}
