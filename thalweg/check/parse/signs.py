"""The kind of token that each of LaTeX's signs is."""

from __future__ import annotations

from thalweg.check.parse import plain, plain_tokens
from thalweg.check.parse.plain_tokens import Token

_KINDS = {
    "=": r"= := \equiv \coloneqq \eqqcolon \triangleq \defeq \eqdef",
    "≈": r"\approx \simeq \cong \approxeq \thickapprox \doteq \fallingdotseq",
    "~": r"\sim \propto \varpropto \lesssim \gtrsim \lessapprox \gtrapprox \asymp \thicksim \notin \ni"
    r" \subset \subseteq \subsetneq \supset \supseteq \mapsto \longmapsto \leftarrow \longleftarrow"
    r" \gets \rightleftharpoons \leftrightharpoons \rightleftarrows \leftrightarrows \prec \succ"
    r" \preceq \succeq \lessgtr \gtrless \nless \ngtr \nleq \ngeq \leadsto \rightsquigarrow",
    "<": r"< \lt \ll \lll",
    ">": r"> \gt \gg \ggg",
    "<=": r"\le \leq \leqslant \leqq",
    ">=": r"\ge \geq \geqslant \geqq",
    "!=": r"\ne \neq",
    "*": r"* \cdot \times \ast \bullet \centerdot \cdotp",
    "/": r"/ \div \slash",
    "±": r"\pm",
    "∓": r"\mp",
    "[": r"[ \{ \lbrack \lbrace",
    "]": r"] \} \rbrack \rbrace",
    "|": r"| \vert \mid \| \Vert",
    "open": r"\langle \lfloor \lceil \lvert \lVert",
    "close": r"\rangle \rfloor \rceil \rvert \rVert",
    "nabla": r"\nabla",
    "partial": r"\partial",
    "int": r"\int \intop \iint \iiint \oint \oiint \oiiint \varoint",
    "sum": r"\sum",
    "big": r"\prod \coprod \bigcup \bigcap \bigoplus \bigotimes \bigvee \bigwedge \limsup \liminf"
    r" \sup \inf \argmin \argmax",
    "lim": r"\lim",
    "to": r"\to \rightarrow \longrightarrow",
    "in": r"\in",
    "infinity": r"\infty",
    "dots": r"\dots \vdots \ddots \iddots ?",
    "gap": r"\quad \qquad \hfill &",
    "implies": r"\Rightarrow \implies \Longrightarrow \Leftrightarrow \iff \therefore \Downarrow"
    r" \Longleftrightarrow \leftrightarrow \longleftrightarrow \Rrightarrow \hookrightarrow",
    ":": r": \colon",
    "operation": r"\otimes \oplus \odot \ominus \circledast \circ \star \wedge \cap \cup \setminus"
    r" \backslash \bmod \mod \pmod \perp \bot \parallel \angle \measuredangle \neg \lnot \exists"
    r" \nexists \uparrow \downarrow \nearrow \searrow \dagger \bowtie \# \& \Uparrow",
    **{sign: sign for sign in "+ - ( ) , ; ! '".split()},
}
SIGNS = {typed: kind for kind, spellings in _KINDS.items() for typed in spellings.split()}
SPOKEN = {"\\land": "and", "\\lor": "or", "\\vee": "or", "\\because": "since"}
SPOKEN |= dict.fromkeys(("\\Leftarrow", "\\Longleftarrow", "\\impliedby"), "if")

RELATIONS = (*plain.RELATIONS, "~")
"""``~`` stands for each relation that is never judged, such as ∝, ∈ and →."""
FUNCTIONS = {k: v for k, v in plain_tokens.FUNCTIONS.items() if k not in ("diff", "integral")}
FUNCTIONS |= {"erf": "erf", "erfc": "erfc", "lg": "log"}
OPERATORS = frozenset(
    "det dim deg arg gcd ker tr Tr trace rank diag adj div grad curl rot Div Grad Curl Im".split()
)
"""Words that act on what follows them, and are no functions of a number."""
JOINTS = frozenset(
    """and or so hence thus then therefore at for if when where with on since as otherwise
    y o ó e luego entonces en para si cuando donde con siendo""".split()
)
"""Words that part two statements, and so are neither a symbol nor a unit."""
OPERANDS = frozenset(
    "name function ( [ { open begin frac root int sum big lim binom words units nabla partial odd"
    " command operator dots infinity".split()
)
"""The kinds with which a factor may start."""
ENDS = frozenset("name number unit units ) ] } close finish | ! ' infinity words dots".split())
"""Those with which one may end."""
_NESTING = dict.fromkeys(("(", "[", "{", "open", "begin"), 1)
_NESTING |= dict.fromkeys((")", "]", "}", "close", "finish"), -1)


def nesting(token: Token) -> int:
    """1 if it opens a bracket of any sort, and -1 if it closes one."""
    return _NESTING.get(token.kind, 0)


def closer(tokens: list[Token], at: int) -> int:
    """The place of the token that closes the one at ``at``, or else of the last."""
    depth = 0
    for place in range(at, len(tokens)):
        depth += _NESTING.get(tokens[place].kind, 0)
        if depth <= 0:
            return place
    return len(tokens) - 1
