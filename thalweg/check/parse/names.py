"""Symbols' names. Each has one spelling, which is itself LaTeX: ``\\bar{z}_{1}``, ``h'``."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from thalweg.check.parse.spelling import GREEK, respelled
from thalweg.check.parse.subscripts import subscripted

LETTERS = {name: "\\" + name for name in [*GREEK.values(), "ell", "hbar", "aleph", "forall"]}
LETTERS |= {"var" + name: "\\" + name for name in ("epsilon", "theta", "phi", "rho", "Delta")}
LETTERS |= {"var" + name: "\\var" + name for name in ("pi", "sigma", "kappa", "Phi", "Omega")}
LETTERS |= {"up" + name: "\\" + name for name in GREEK.values()}
LETTERS |= {"varphi": "\\varphi"}
ACCENTS = {
    **{name: name for name in "bar hat tilde check breve dot ddot vec underline mathcal".split()},
    **{
        name: name
        for name in ("mathbf", "mathsf", "mathfrak", "mathbb", "dddot", "mathring", "sout")
    },
    **dict.fromkeys(
        ("boldsymbol", "bm", "pmb", "textbf", "bf", "bold", "symbf", "mathbfit"), "mathbf"
    ),
    "overrightarrow": "vec",
    "vv": "vec",
    "underbar": "underline",
    "overline": "bar",
    "widehat": "hat",
    "widetilde": "tilde",
    "mathscr": "mathcal",
}
_NUMBERS = ("Fr", "Re", "Pr", "Nu", "Ma")
_PARTS = re.compile(r"(.*?)(?:_\{([^{}]*)\})?('*)", re.DOTALL)
_NOT_LETTERS = re.compile(r"\\(?:text|mathrm|label|begin|end)\w*\s*\{[^{}]*\}|\\[A-Za-z]+")
_SUBSCRIPT = re.compile(r"_\s*(?:\{[^{}]*\}|\w)")
_MEASURE = re.compile(r"(?<=\d)\}?(?:\s|\\[,; ]|~)*[A-Za-z][A-Za-z/^\d]*(?=[\s\\]*(?:$|[=,;.)]))")
"""Letters that follow a number and end a side. In 2 g h or {2 g}, g is a symbol."""
_IMAGINARY = re.compile(
    r"(?:e\}?\s*\^\s*\{|\\exp\s*(?:\\left)?[(\[{])[-+\d\s]*(?:\\pm\s*)?([ij])(?![_=])"
    r"|(?<![\w\\])([ij])\s*(?:\^\{?2\}?\s*=\s*-1|=\s*\\sqrt\s*\{\s*-1|\\sin)"
    r"|(?:\bz\s*=|\|)\s*\w\s*[-+]\s*(?:([ij])\s*[by]|[by\d]\s*([ij]))\b"
)
_LEVEL = re.compile(
    r"_(?:\{[^{}]*\}|\w)\^\{([njkl])\s*[-+]\s*1\}|\^\{([nkl])\s*[-+]\s*1\}(?:_|(?=[^;]{0,200}\\Delta t))"
)
_NUMBERED = re.compile(r"(\\[a-zA-Z]+|[A-Za-z])_(?:\{[^{}]*\}|\w)\^(?:[01](?![\d/])|\{[01]\})")
_UPRIGHT = re.compile(r"\\(?:text|mathrm|label|begin|end)\w*\s*\{[^{}]*\}")
_LONE_MARK = re.compile(
    r"((?<![A-Za-z\\])(?<!frac\{)d|\\delta)\s*(?:[-+=;)/}]|\^\{?\d\}?\s*(?:[-+=;)/]|\}(?!\s*\{d)))"
)
_OUTFLOW = re.compile(
    r"(?<![A-Za-z_^\\{])O(?:\(t\)|_\{?[12ijnt][^(]|\s*=)|I\s*-\s*O(?![A-Za-z(\\])"
)
_BESSEL = re.compile(
    r"J_\{?(?:[01nm]|\\nu)\}?\s*(?:\\left)?\(|K_\{?0\}?\s*(?:\\left)?\(\s*(?:\\frac\{)?\\?[a-z]{0,6} ?r"
)
_AT_A_POINT = re.compile(
    r"(\\[a-zA-Z]+|[A-Za-z])'*\s*(?:\\left)?\(\s*([a-z](?:_\w|_\{\w+\})?)\s*(?:\\right)?([-+,)])"
)
_APPLIED = re.compile(
    r"(?:^|\\\\|\\q?quad|[,;])[\s&]*(\\?[A-Za-z]+(?:_\{?\w{1,9}\}?)?)'*\s*(?:\\left)?"
    r"\(\s*(?:\\?[A-Za-z]+(?:_\w)?|-?[\d.]+)\s*(?:,[^()]{1,30}|\\right)?\)[\s&]*(?:=|$)"
)


@dataclass(frozen=True)
class Notation:
    """The habits of one document, which settle what a formula alone leaves open."""

    words: frozenset[str] = frozenset({"Fr", "Re"})
    """Runs of letters that are one symbol."""
    letters: frozenset[str] = frozenset()
    """Letters in use as symbols, which are therefore not units."""
    functions: frozenset[str] = frozenset()
    decimal_comma: bool = False
    euler: bool = True
    """Whether e is the base of the natural logarithm."""
    imaginary: frozenset[str] = frozenset()
    """Those of i and j that stand for the root of -1."""
    levels: frozenset[str] = frozenset()
    """Letters that number steps in time, so that u^{n+1} is no power."""
    numbered: frozenset[str] = frozenset()
    """Letters that stand with a subscript and a raised 0 or 1, so that their raised digits are labels."""
    lone_marks: frozenset[str] = frozenset()
    """Those of d and δ that are also symbols in their own right."""
    chance: bool = False
    """Whether E[X] and P(A) stand in it, so that E and P are no factors."""
    subscripted: frozenset[str] = frozenset()
    """Letters whose subscripts t, x, y and z are derivatives."""
    orders: bool = True
    """Whether O(·) is an order of magnitude, which it is unless O is also a symbol."""
    bessel: bool = False
    """Whether J₀(·), K₁(·) and their kin are Bessel's functions."""

    @classmethod
    def of(cls, formulas: Iterable[str], words: Iterable[str] = ()) -> Notation:
        formulas = [respelled(formula).text.strip() for formula in formulas]
        everything = " ; ".join(formulas)
        bare = _SUBSCRIPT.sub(" ", _NOT_LETTERS.sub(" ", everything))
        runs = set(re.findall(r"[A-Za-z]+", bare))
        alone = set(re.findall(r"(?:^|;)[\s&]*([A-Z][A-Za-z]{1,7})[\s&]*(?=[=;]|$)", bare))
        words = {w for w in alone | set(_NUMBERS) if not _is_product(w, runs)}.union(words)
        unmeasured = _MEASURE.sub(" ", bare)
        commas = len(
            re.findall(
                r"\d(?:,|\{,\})(?:\d{1,2}|\d{4,})\b(?![,)\]]|\\right)|\b0\{?,\}?\d++(?![,)\]])",
                bare,
            )
        )
        return cls(
            frozenset(words),
            frozenset(re.findall(r"[A-Za-z]", unmeasured)),
            frozenset(spelled(n) for formula in formulas for n in _APPLIED.findall(formula))
            | {name for formula in formulas for name in _stepped(formula)},
            commas > len(re.findall(r"\d\.(?:\d{1,2}|\d{4,})\b|\b0\.\d", bare)),
            bool(re.search(r"e\}?\s*\^\s*[^\d\s]|\\ln", everything))
            and not re.search(r"(?:^|;)\s*e\s*=", everything),
            frozenset(
                letter for found in _IMAGINARY.findall(everything) for letter in found if letter
            ),
            frozenset(letter for found in _LEVEL.findall(everything) for letter in found if letter),
            frozenset(_NUMBERED.findall(everything)),
            frozenset(_LONE_MARK.findall(_SUBSCRIPT.sub("_", _UPRIGHT.sub("U", everything)))),
            bool(
                re.search(
                    r"E\}?\s*(?:\\left)?[(\[]\s*[XYZ]\b|P\}?\s*(?:\\left)?\([AB]\b", everything
                )
            ),
            subscripted(formulas),
            not _OUTFLOW.search(everything),
            bool(_BESSEL.search(everything)),
        )


def _stepped(formula: str) -> set[str]:
    """The f of a formula that has both f(x) and f(x + h)."""
    found = [(name, x, after in "+-") for name, x, after in _AT_A_POINT.findall(formula)]
    return {name for name, x, moved in found if moved and (name, x, False) in found}


def _is_product(word: str, runs: set[str]) -> bool:
    """Whether any letter of the word is also met outside it."""
    elsewhere = "".join(run.replace(word, "") for run in runs)
    test = all if word in _NUMBERS or word.endswith("E") or len(word) > 3 else any
    return test(letter in elsewhere for letter in word)


def spelled(typed: str) -> str:
    stem, _, index = typed.partition("_")
    return compose(stem, index.strip("{}"))


def compose(stem: str, index: str = "", primes: str = "") -> str:
    return stem + (f"_{{{index}}}" if index else "") + primes


@lru_cache(maxsize=8192)
def parts(name: str) -> tuple[str, str, str]:
    """The stem, the subscript and the primes."""
    match = _PARTS.fullmatch(name)
    assert match
    return match[1], match[2] or "", match[3]


def plain(name: str) -> str:
    """The name as the plain notation would write it."""
    name = re.sub(r"\\(?:text|mathrm)\{([^{}]*)\}|_\{([^{}]*)\}", _unbraced, name)
    return name.replace("\\", "").replace("{", "(").replace("}", ")").replace("Delta ", "Δ")


def _unbraced(match: re.Match[str]) -> str:
    return match[1] if match[1] is not None else "_" + match[2]


def is_vector(name: str) -> bool:
    return bool(
        re.search(r"\\(?:vec|mathbf|underline)\{|\\mathsf\{[A-Z]|\\hat\{[ijk]\}$|\\hat\{e\}", name)
    )


def undotted(name: str) -> tuple[str, int]:
    """The name without its dots, and how many it had."""
    stem, index, primes = parts(name)
    dots = re.fullmatch(r"\\(d?dot)\{(.*)\}", stem)
    return (compose(dots[2], index, primes), len(dots[1]) - 2) if dots else (name, 0)
