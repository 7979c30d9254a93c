"""Removes styling from a formula, and gives what has many spellings just one."""

from __future__ import annotations

import html
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

_LOWER = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau"
    " upsilon phi chi psi omega"
).split()
GREEK = {
    unicodedata.lookup(f"GREEK {size} LETTER {name.replace('lambda', 'lamda')}"): spelled
    for name in _LOWER
    for size, spelled in (("SMALL", name), ("CAPITAL", name.title()))
}
GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}"
"""Braces, with two more levels inside them at most."""

_COMMANDS = """≡equiv ≜equiv ≔equiv ≝equiv ≈approx ≃approx ≅approx ∼sim ∝propto ≪ll ≫gg ≤le ⩽le ≦le
    ≥ge ⩾ge ≧ge ≠ne ≲lesssim ≳gtrsim ×times ·cdot ⋅cdot ∙cdot •cdot ÷div ±pm ∓mp ∇nabla ∂partial ∫int
    ∬iint ∭iiint ∮oint ∯oiint ∑sum ∏prod →to ⟶to ↦mapsto ←leftarrow ⇌rightleftharpoons ∈in ∉notin
    ∞infty ⇒implies ⟹implies ⇔iff ⟺iff ↔iff ∴therefore …dots ⋯dots ⋮vdots ∆Delta ϕphi ϵepsilon ϑtheta
    ϱrho µmu ℓell ℏhbar ∀forall ∃exists ∅emptyset ∩cap ∪cup ⊂subset ⊆subseteq ∧land ∨lor ⊗otimes ⊕oplus
    ∘circ ∠angle ⊥perp ∥parallel ⟨langle ⟩rangle 〈langle 〉rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil √sqrt
    †dagger đdelta ↑uparrow ↓downarrow ✓checkmark \u2126Omega \u2003quad \u2001quad"""
_UNICODE = {entry[0]: f"\\{entry[1:]} " for entry in re.findall(r"[^ \n]+", _COMMANDS)}
_UNICODE |= {letter: f"\\{name} " for letter, name in GREEK.items()}
_UNICODE |= dict.fromkeys("−–—‐‑", "-") | dict.fromkeys("\u200b\u2061\u2062\u2063\ufeff", "")
_UNICODE |= {"′": "'", "″": "''", "‴": "'''", "∗": "*", "∕": "/", "⁄": "/", "∣": "|", "‖": r"\|"}
_UNICODE |= {"°": r"^{\circ}", "º": r"^{\circ}", "℃": r"^{\circ}C", "\u2009": r"\,", "ⅆ": "d"}
_UNICODE |= {letter: rf"\mathbb{{{plain}}}" for letter, plain in zip("ℝℂℕℤℚ", "RCNZQ", strict=True)}
_MARKS = {"\u0302": "hat", "\u0303": "tilde", "\u0304": "bar", "\u0305": "bar", "\u0307": "dot"}
_MARKS |= {"\u0308": "ddot", "\u20d7": "vec"}
_FONTS = {"bf": "mathbf", "rm": "mathrm", "cal": "mathcal", "sf": "mathsf", "it": "mathit"}
_FONTS |= {"tt": "mathrm", "boldmath": "mathbf"}
_FONT = rf"\\({'|'.join(_FONTS)})(?![A-Za-z])\s*"
_SWITCHES = (
    "(?:display|text|script|scriptscript)style|(?:no)?limits|tiny|(?:script|footnote|normal)size"
    "|small|[lL]arge|LARGE|[hH]uge|(?:math)?strut|(?:un)?boldmath|rm|it|bf|sf|tt|em|normalfont|pause"
    "|checkmark|(?:black)?square(?=\\W*$)|Box(?=\\W*$)|qed(?:here)?|nonumber|notag|relax|protect"
    "|allowbreak|displaybreak|nobreak|hline|(?:top|mid|bottom)rule|centering|noindent|xspace|middle"
    "|neg(?:thin|med|thick)space|[bB]igg?[lrm]?(?![A-Za-z])(?:\\s*\\.)?"
)
_WRAPPERS = (
    "A?boxed|fbox|framebox|ensuremath|lefteqn|smash|shove(?:left|right)|math(?:op|rel|bin|ord|normal)"
    "|(?:math)?[lrc]lap|alert|hl|emph|[bx]?cancel|red|blue|green|orange|purple|gr[ae]y"
)
_OVERLAY = r"<[-+\d,.|@a-z ]{1,20}>"
_LENGTH = r"\s*-?[\d.]+\s*(?:pt|em|ex|mu|cm|mm|in)"


def _inner(group: str) -> str:
    return respelled(group[1:-1]).text if len(group) < 400 else group[1:-1]


def _words(command: str, group: str) -> str:
    """Text that is only a formula is that formula."""
    words = re.sub(rf"\\(?:{_SWITCHES})(?![A-Za-z])\s*|\\color\{{\w*\}}", "", group[1:-1])
    if formula := re.fullmatch(r"\s*\$([^$]*)\$\s*", words):
        return "{" + _inner(f"{{{formula[1]}}}") + "}"
    if len(sign := words.strip()) == 1 and not sign.isalnum() and sign not in "°º%.,()[]$":
        return _UNICODE.get(sign, sign)
    return f"\\{command}{{{words}}}"


def _character(typed: str) -> str:
    """An italic letter is the letter, and a bold one is set in bold."""
    if typed in _UNICODE:
        return _UNICODE[typed]
    name, plain = unicodedata.name(typed, ""), unicodedata.normalize("NFKC", typed)
    if name.startswith("VULGAR FRACTION"):
        return r"\frac{{{}}}{{{}}}".format(*plain.split("⁄"))
    mark = unicodedata.normalize("NFD", typed)[1:]
    if mark in ("\u0302", "\u0304", "\u0307") and typed.isalpha():
        return f"\\{_MARKS[mark]}{{{_character(unicodedata.normalize('NFD', typed)[0])}}}"
    plain = _UNICODE.get(plain, plain)
    fonts = ((" SCRIPT", "mathcal"), ("DOUBLE-STRUCK", "mathbb"), ("FRAKTUR", "mathfrak"))
    font = next((font for word, font in (*fonts, ("BOLD", "mathbf")) if word in f" {name}"), "")
    return f"\\{font}{{{plain}}}" if font else plain


def _accented(mark: str, letter: str) -> str:
    return unicodedata.normalize("NFC", letter.strip("{}") + {"'": "\u0301", "~": "\u0303"}[mark])


def _script(mark: str) -> Callable[[str], str]:
    return lambda run: f"{mark}{{{''.join(map(_character, run))}}}"


_RULES: tuple[tuple[str, str | Callable[..., str]], ...] = (
    (r"(\\\\)", str),
    (r"\\rlap\s*(?:V|\{V\})\s*(?:-+|\{-+\})|\\rlap\s*\{-+\}\s*V", r"\sout{V}"),
    (rf"\\(text(?:rm|it|normal|up|sf|tt|sc)?|[mh]box)\s*({GROUP})", _words),
    (rf"\\fbox\s*(?=\{{\s*\$)({GROUP})", lambda group: _words("text", group)),
    (
        rf"\\(?:[hv]?phantom|vspace\*?|index|footnote|color(?:\[\w+\])?|cline|noalign)\s*{GROUP}"
        rf"|\\(?:textcolor(?:\[\w+\])?|colorbox|raisebox|scalebox|class|style)\s*{GROUP}"
        rf"|\\rule(?:\[[^][]*\])?\s*\{{\s*0\w*\}}{GROUP}|\\bbox(?:\[[^][]*\])?|\\m?(?:kern|skip){_LENGTH}"
        rf"|\\(?:visible|only|uncover|onslide|alert|action)\s*{_OVERLAY}|\\require{GROUP}"
        rf"|\\(?:{_WRAPPERS})(?=\s*\{{)|\\(?:mathop|cancel)(?![A-Za-z])|[_^]\s*\{{\s*\}}",
        " ",
    ),
    (
        rf"(?=\{{\s*{_FONT})({GROUP})",
        lambda font, group: f"{{\\{_FONTS[font]}{{{_inner(re.sub(_FONT, '', group, count=1))}}}}}",
    ),
    (rf"{_FONT}(?=\{{)", lambda font: "\\" + _FONTS[font]),
    (r"\\(bf|cal)\s+([A-Za-z])(?![A-Za-z])", lambda font, x: f"\\{_FONTS[font]}{{{x}}}"),
    (rf"\\(?:{_SWITCHES})(?![A-Za-z])", " "),
    (r"\\(?:(?:thin|med|thick|en|nobreak)?space|enskip)(?![A-Za-z])|\\>", r"\ "),
    (r"\\(mathbf|vec|boldsymbol)\s*\{\s*d\s*([AFSlrsx])\s*\}", r"d\{}{{{}}}".format),
    (r"\\(left|right)\s*([{}])", r"\{}\{}".format),
    (r"(?:(?:\\(?:[lc]?dots[bcimo]?|hdots)(?![A-Za-z])|\.{3,}|(?:\\cdot\s*){3,})\s*)+", r"\dots "),
    (r"(?<=[A-Za-z]{2})\\_([A-Za-z]{2,})", "_{{{}}}".format),
    (r"\\([_*])", "{}".format),
    (r"\\not\s*(?:=|\\equiv|\\approx)|/=", r"\ne "),
    (r"\\not\s*\\in(?![A-Za-z])", r"\notin "),
    (r"\^\s*\{\s*((?:\\prime\s*|')++)(\w[\w/.]*)\s*\}", lambda x, n: f"^{{{x}}}^{{{n}}}"),
    (r"\^\s*\{\s*(?:\*|\\ast)\s*(\d[\d/.]*)\s*\}", "^*^{{{}}}".format),
    (r"\\\s", r"\ "),
    (r"(\$\$+)", str),
    (r"\$", " "),
    (r"\{\^(\d|\{[^{}]*\})\}", "^{}".format),
    (r"\\(['~])([aeinouAEIOU]|\{[aeinouAEIOU]\})", _accented),
    (r"(\\[A-Za-z]+|\\.)", str),
    (r"(&#?\w{2,8};)", lambda entity: "".join(map(_entity, html.unescape(entity)))),
    (r"<=>|<->|==>|=>|-->|(?<![_^{])->", r"\implies "),
    (r"<<", r"\ll "),
    (r">>", r"\gg "),
    (r"<=", r"\le "),
    (r">=", r"\ge "),
    (r"==|=:", "="),
    (r"(\w)([\u0302-\u0305\u0307\u0308\u20d7])", lambda x, m: f"\\{_MARKS[m]}{{{_character(x)}}}"),
    (r"([⁰¹²³⁴-⁹⁺⁻ⁿⁱᵀ]+)", _script("^")),
    (r"([₀-₉₊₋ₐ-ₜᵢ-ᵥⱼ]+)", _script("_")),
    (r"√\s*([\d.]+)", r"\sqrt{{{}}}".format),
    (r"([^\0-\x7f])", _character),
)
"""Each pattern, and its new text or the function that makes that from its groups. `str` keeps it."""
_PATTERNS = [re.compile(pattern, re.DOTALL) for pattern, _ in _RULES]
_ANY = re.compile(
    r"(?=[^\0-\x7f]|[\\{_^.&<>=/$-]|.[\u0302-\u0308\u20d7])(?:"
    + "|".join(f"(?P<r{n}>{pattern})" for n, (pattern, _) in enumerate(_RULES))
    + ")",
    re.DOTALL,
)


def _entity(character: str) -> str:
    return character if character.isascii() else _character(character)


@dataclass(frozen=True)
class Respelled:
    text: str
    changes: tuple[tuple[int, int], ...]
    """Where each change ends, here and in what was typed."""

    def origin(self, at: int) -> int:
        """The place in what was typed."""
        here, there = max((pair for pair in self.changes if pair[0] <= at), default=(0, 0))
        return there + at - here


@lru_cache(maxsize=4096)
def respelled(typed: str) -> Respelled:
    changes, grown = [], 0

    def change(match: re.Match[str]) -> str:
        nonlocal grown
        number = int(str(match.lastgroup)[1:])
        if (rule := _RULES[number][1]) is str:
            return match[0]
        own = _PATTERNS[number].match(typed, match.start())
        assert own
        text = rule if isinstance(rule, str) else rule(*own.groups())
        if len(text) != len(match[0]):
            grown += len(text) - len(match[0])
            changes.append((match.end() + grown, match.end()))
        return text

    return Respelled(_ANY.sub(change, typed), tuple(changes))
