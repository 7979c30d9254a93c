"""Reads numbers as people type them: decimal commas, grouped digits, fractions, powers of ten."""

from __future__ import annotations

import re
import unicodedata
from fractions import Fraction

from units.errors import UnitError
from units.text import Text, quoted

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᐟ", "0123456789+-/")
_LOOKALIKES = str.maketrans(
    {
        **dict.fromkeys("−–—‐‑‒﹣", "-"),
        **dict.fromkeys("′’‘´`ʹ", "'"),
        **dict.fromkeys("″”“ʺ", '"'),
        **dict.fromkeys("º˚∘", "°"),
        **dict.fromkeys("·⋅∙•∗×", "*"),
        **dict.fromkeys("⁄∕", "/"),
        **dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", ""),
        "∶": ":",
    }
)

_DIGITS = (
    r"(?:\d{1,3}(?:[ _]\d{3})+(?![\d/])|\d+)"
    r"(?:[.,](?:\d{3}[ _])+\d{1,3}(?![\d/^])|(?:[.,]\d+)*\.?)|[.,]\d+"
)
_NUMBER = re.compile(
    rf"""(?:(?P<whole>\d+)[ -](?=\d+/\d))?
        (?:10\^\(?(?P<decade>[+-]?\d+)\)?
          |(?P<digits>{_DIGITS})
           (?:[eE](?P<e>[+-]?\d+)
             |\ ?[xX*]\ ?10\ ?\^\ ?[({{]?(?P<times>[+-]?\d+)[)}}]?
             |\ ?/\ ?(?P<below>{_DIGITS}))?)""",
    re.VERBOSE | re.ASCII,
)
_LARGEST_EXPONENT = 300


def normalise(text: str) -> str:
    """One spelling for each sign, superscript, fraction and space."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᐟ]+", lambda m: f"^({m[0].translate(_RAISED)})", text)
    text = re.sub("[¼-¾⅐-⅞]", lambda m: " " + unicodedata.normalize("NFKC", m[0]), text)
    text = unicodedata.normalize("NFKC", text.translate(_LOOKALIKES)).translate(_LOOKALIKES)
    return " ".join(text.replace("''", '"').replace("**", "^").split())


def read_number(text: str, start: int, decimal: str | None) -> tuple[Fraction, int] | None:
    """The unsigned number that starts here in normalised text, and where it ends.

    ``decimal`` is the decimal sign of the file that the text came from, if that is known.
    """
    match = _NUMBER.match(text, start)
    if not match:
        return None
    value = _decimal(match["digits"], decimal) if match["digits"] else Fraction(1)
    if exponent := match["decade"] or match["e"] or match["times"]:
        if abs(int(exponent)) > _LARGEST_EXPONENT:
            raise out_of_range(match[0])
        value *= Fraction(10) ** int(exponent)
    if match["below"]:
        below = _decimal(match["below"], decimal)
        if not below:
            raise UnitError(
                Text("{typed} divides by zero.", "{typed} divide entre cero.").fill(
                    typed=quoted(match[0])
                )
            )
        value /= below
    if match["whole"]:
        if value >= 1:
            raise _malformed(match[0])
        value += int(match["whole"])
    return value, match.end()


def out_of_range(typed: str) -> UnitError:
    return UnitError(
        Text(
            "{typed} is too large or too small to calculate with.",
            "{typed} es demasiado grande o demasiado pequeño para calcular.",
        ).fill(typed=quoted(typed))
    )


def _decimal(typed: str, decimal: str | None) -> Fraction:
    digits = re.sub("[ _]", "", typed).removesuffix(".")
    marks = re.findall("[.,]", digits)
    if not marks:
        return Fraction(digits)
    last = marks[-1]
    grouped = re.fullmatch(rf"[1-9]\d{{0,2}}(\{last}\d{{3}})+", typed)
    if grouped and (len(marks) > 1 or decimal not in (None, last)):
        return Fraction(digits.replace(last, ""))
    if grouped and last == "," and decimal is None:
        raise UnitError(
            Text(
                "{typed} is ambiguous: write {thousands} for thousands or {point} for a decimal.",
                "{typed} es ambiguo: escriba {thousands} si son miles o {point} si es un decimal.",
            ).fill(
                typed=quoted(typed), thousands=typed.replace(",", ""), point=typed.replace(",", ".")
            )
        )
    whole, _, part = digits.rpartition(last)
    other = "." if last == "," else ","
    if len(marks) > 1 and not re.fullmatch(rf"[1-9]\d{{0,2}}(\{other}\d{{3}})+", whole):
        raise _malformed(typed)
    return Fraction(f"{whole.replace(other, '') or 0}.{part}")


def _malformed(typed: str) -> UnitError:
    return UnitError(
        Text("{typed} is not a number.", "{typed} no es un número.").fill(typed=quoted(typed))
    )
