"""``/profile``: a channel to edit, and its water surface."""

from __future__ import annotations

from http import HTTPStatus

import tomli_w
from markupsafe import Markup

from thalweg.channels import profile_of
from thalweg.channels.reader import system_of
from thalweg.channels.report import Profile
from thalweg.web.channel_form import MOST_REACHES, ChannelForm, reaches_in, with_reaches
from thalweg.web.forms import units_field
from thalweg.web.maths import Typesetter
from thalweg.web.views import address, refusal, render
from thalweg.web.visits import Reply, Visit, download, redirect
from units.errors import ThalwegError
from units.text import Text

_FLUME = {"section": "rectangle", "width": "0.60 m", "friction": "manning", "n": "0.015"}
_REACHES = [
    {"length": "25 m", "slope": "0.022", **_FLUME, "ending": "gate", "gate.opening": "8.0 cm"},
    {"length": "20 m", "slope": "0.022", **_FLUME},
    {"length": "30 m", "slope": "0.003", **_FLUME},
]
_TOO_MANY = Text(
    "This page takes {most} reaches at most. The command thalweg profile takes more.",
    "Esta página admite {most} tramos como máximo. La orden thalweg profile admite más.",
).fill(most=MOST_REACHES)


def page(visit: Visit) -> Reply:
    typed = (
        dict(visit.words) if visit.words.keys() - {"units", "download"} else _example(visit.lang)
    )
    if len(reaches_in(typed)) > MOST_REACHES:
        return refusal(visit, HTTPStatus.BAD_REQUEST, _TOO_MANY)
    if "add" in typed or "remove" in typed:
        return _rearranged(typed, visit.lang)
    form, units = ChannelForm(typed), units_field(visit.get("units"))
    system = units.value or system_of(form.tables())
    if visit.get("download") == "toml":
        return download("channel.toml", tomli_w.dumps(form.tables()).encode(), "application/toml")
    profile = _solved(form, visit.lang, system)
    if profile and visit.get("download") == "csv":
        return download("profile.csv", profile.csv().encode(), "text/csv")
    if profile and visit.get("download") == "svg":
        return download("profile.svg", profile.svg().encode(), "image/svg+xml")
    body = render(
        "profile.html",
        visit,
        system,
        form=form,
        units=units,
        most=MOST_REACHES,
        profile=profile,
        figure=profile and Markup(profile.svg()),
        tables=profile._summaries() if profile else {},
        math=Typesetter(visit.lang),
    )
    return Reply(body)


def _example(lang: str) -> dict[str, str]:
    ends = {"upstream": "normal", "downstream": Text("critical", "crítico").render(lang)}
    return with_reaches({"discharge": "100 L/s", **ends}, _REACHES)


def _solved(form: ChannelForm, lang: str, system: str) -> Profile | None:
    try:
        return profile_of(form.tables(), lang, system)
    except ThalwegError as error:
        form.report(error.text)
        return None


def _rearranged(typed: dict[str, str], lang: str) -> Reply:
    """A new reach is like the last, with nothing at its end."""
    removed = typed.pop("remove", None)
    reaches = [reach for n, reach in enumerate(reaches_in(typed), 1) if str(n) != removed]
    anchor = ""
    if typed.pop("add", None) is not None and reaches:
        reaches.append(reaches[-1] | {"ending": ""})
        anchor = f"#reach{len(reaches)}"
    return redirect(address(lang, "/profile", with_reaches(typed, reaches)) + anchor)
