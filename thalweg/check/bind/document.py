"""Turns a document's blocks into statements, in the order in which they are to be judged."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from derive.laws import Library, library
from thalweg.check.bind import nouns
from thalweg.check.bind.glossary import Glossary
from thalweg.check.bind.leads import numbers_in, read_lead, sentences
from thalweg.check.bind.settings import Nouns, Setting, Subjects
from thalweg.check.bind.statements import Lead, Role, Scope, Statement
from thalweg.check.bind.symbols import Dependence, Symbols
from thalweg.check.bind.words import any_of, folded, words
from thalweg.check.parse.measures import unit_in_prose
from thalweg.check.parse.names import Notation, parts
from thalweg.check.parse.rows import Chain, Row, read_display, read_row
from thalweg.check.parse.tree import Link, Node, symbol
from thalweg.check.read.blocks import Block
from units.dimensions import L, M, T

_DIRECTIVE = re.compile(r"\s*thalweg\s*:\s*(.*)", re.DOTALL | re.IGNORECASE)
_MARKS = {"premise": "premise", "premisa": "premise"} | dict.fromkeys(
    ("skip", "ignore", "omitir"), "skip"
)
_LAYOUT = re.compile(
    r"\\(?:begin|end|label|index)\{[^{}]*\}|\\(?:noindent|item|text\w\w|emph)\b|[*{}]{2,}|<[^<>]*>"
)
_NUMBERS = {"Fr": "froude", "Re": "reynolds", "Pr": "prandtl", "Nu": "nusselt", "Ma": "mach"}
_USUAL = {symbol("g"): (L / T**2, "grav|veloci|speed"), symbol("\\rho"): (M / L**3, "densi")}
_PARAGRAPH = 7
"""The level of a scope that no heading opens."""
_FRESH = 30
"""Displays for which a noun's dimension outlasts its section."""


def bind_document(blocks: Sequence[Block], laws: Library | None = None) -> list[Statement]:
    prose = folded(" ".join(b.text for b in blocks if b.kind in ("prose", "heading")))
    formulas = [b.text[:4000] for b in blocks if b.kind in ("inline", "display")]
    notation = Notation.of(formulas, [word for word, name in _NUMBERS.items() if name in prose])
    if words("symbol.imaginary").search(prose):
        named = set(
            re.findall(
                r"(?:^|;)\s*([ij])\s*(?:\(t\)\s*)?(?:=(?!\s*\\sqrt)|;)", ";".join(formulas) + ";"
            )
        )
        notation = replace(notation, imaginary=notation.imaginary | ({"i", "j"} - named))
    binder = _Binder(
        notation, prose, any("\\ln" in formula for formula in formulas), laws or library()
    )
    runs = list(_runs(blocks))
    for place, (run, display) in enumerate(runs):
        binder.read(run, display, runs[place + 1][0] if display else [])
    return binder.finished()


def _runs(blocks: Sequence[Block]) -> Iterator[tuple[list[Block], Block | None]]:
    """Each display, with the blocks since the last one."""
    run: list[Block] = []
    for block in blocks:
        if block.kind == "display":
            yield run, block
            run = []
        else:
            run.append(block)
    yield run, None


def _text(run: Sequence[Block]) -> str:
    """The prose, with a sign for each formula. A heading or a listing ends a sentence."""
    signs = {"heading": "\n\n", "code": "\n\n", "comment": ""}
    pieces = (
        re.sub("[§¶]", " ", _LAYOUT.sub(" ", b.text[-20_000:]))
        if b.kind == "prose"
        else signs.get(b.kind, " ¶ " if re.search(r"=|\\approx", b.text) else " § ")
        for b in run
    )
    return "".join(pieces)


def _where(run: Sequence[Block]) -> int:
    """How many blocks belong to the "where …" sentence that opens the run, if one does."""
    opening = folded(run[0].text[:60]) if run and run[0].kind == "prose" else ""
    if not words("lead.where").match(re.sub(r"^[\W_]*(?:noindent\s*)?", "", opening)):
        return 0
    for place, block in enumerate(run[:40]):
        ends = re.search(r"\.(\s|$)|\w\W*\n\s*\n", block.text) if block.kind == "prose" else None
        if block.kind == "heading" or (ends and place):
            return place + (block.kind == "prose" and not re.search(r"\n\s*\n", block.text))
        if ends and not block.text.rstrip().endswith(":"):
            return 0
    return 0


class _Binder(Glossary):
    def __init__(self, notation: Notation, prose: str, has_ln: bool, laws: Library) -> None:
        self.prose, self.subjects = prose, Subjects(laws, prose)
        self.hydraulic = len(words("law.subject").findall(prose)) > len(prose) / 6000
        self.unitless = bool(words("symbol.unitless").search(prose))
        usual = {name: size for name, (size, word) in _USUAL.items() if re.search(word, prose)}
        symbols = Symbols(dimensions=usual, logs=("log10", "ln") if has_ln else ("ln", "log10"))
        super().__init__(notation, self.subjects.book, symbols)
        self.outer: dict[Scope, Symbols] = {}
        self.scope = Scope()
        self.texts: dict[Scope, str] = defaultdict(str)
        self.statements: list[Statement] = []
        self.numbers: set[str] = set()
        self.carried: Node | None = None
        self.previous: Lead | None = None
        self.taken, self.mark = 0, ""

    def read(self, run: list[Block], display: Block | None, following: list[Block]) -> None:
        inline = self.walk(run, self.taken, len(run))
        if display is None:
            return
        opens = max((n + 1 for n, block in enumerate(run) if block.kind == "heading"), default=0)
        before = _text(run[opens:][-60:])
        self.taken, mark, self.mark = _where(following), self.mark, ""
        clause = self.walk(following, 0, self.taken)
        after = _text(
            following[: next((n for n, b in enumerate(following) if b.kind == "heading"), 12)]
        )
        lead = read_lead(before, after, None if opens else self.previous)
        found = sentences(before)
        sentence = folded(
            " ".join(found[-2:] if found and len(found[-1].split()) < 6 else found[-1:])
        )
        stated = (*inline[len(inline) - min(sentence.count("¶"), len(inline)) :], *clause)
        if words("symbol.base_two").search(sentence + folded(after[:200])):
            self.symbols = replace(self.symbols, logs=("log2", "ln", "log10"))
        if re.match(r"\s*(?:\\left\s*\\\{|\\begin\{cases\})", display.text):
            lead = replace(lead, system=True)
        self.previous, self.displays = lead, self.displays + 1
        said = " ".join(
            [
                sentence,
                *filter(
                    words("lead.names_it").match, sentences(folded(after[:300]).lstrip(" ,.\n"))[:1]
                ),
            ]
        )
        for row in read_display(display.text, self.notation, self.carried):
            self.unattached(sentence, row)
            if re.fullmatch(r"[-\d\s.]+=[-\d\s.]+", row.source) and words(
                "lead.contradiction"
            ).search(self.texts[self.scope]):
                lead = replace(lead, disowned=True)
            subject = self.subject(folded("".join(found[-1:])) if said else "", row)
            statement = self.add(display, row, _with_remarks(lead, row.remarks), mark, stated)
            statement.symbols = replace(
                self.symbols, other_algebra=bool(words("symbol.other_algebra").search(sentence))
            )
            labels = " ".join(statement.labels).replace("_", " ")
            statement.setting = self.setting(
                statement, f"{said} . {row.remarks} . {labels}", subject
            )
            self.subjects.prose(said)
            said = ""
            if self.hydraulic:
                self.give_topic(statement, sentence)
            self.carried = row.last
            lead = read_lead(
                "", after, replace(lead, system=lead.role is Role.GIVEN and lead.system)
            )
            lead = replace(lead, system=True)
        self.subjects.display()

    def setting(self, statement: Statement, lead: str, subject: Nouns) -> Setting:
        """A symbol with a numbered subscript is what its bare letter is."""
        found = {}
        for name in {s for c in statement.chains for k in c.links for s in k.gap.symbols}:
            stem, index, primes = parts(name.text)
            family = Node(name.kind, stem) if index.isdigit() and not primes else name
            known = name if name in self.nouns else family
            if self.nouns.get(known) and self.displays - self.glossed[known] < _FRESH:
                found[name] = self.nouns[known]
        fresh = frozenset(name for name in found if self.glossed.get(name, -9) >= self.displays - 1)
        setting = self.subjects.setting(lead, found, subject, fresh)
        # F is a force by custom, but not once it is called a force per unit volume.
        qualified = {
            re.sub(r"\\(?:mathbf|vec|bar)\{(.+)\}", r"\1", name.text)
            for name, gloss in self.glosses.items()
            if self.displays - self.glossed[name] < _FRESH and words("symbol.per").search(gloss)
        }
        if qualified & setting.customs.keys():
            customs = {name: u for name, u in setting.customs.items() if name not in qualified}
            return replace(setting, customs=customs)
        return setting

    def subject(self, sentence: str, row: Row) -> Nouns:
        """In "the drag is D = …", the noun is likely D's."""
        gloss, name = (
            nouns.subject(sentence.strip()),
            row.chains[0].links[0].left if row.chains else None,
        )
        if not (gloss and name and name.kind == "symbol"):
            return {}
        if words("symbol.pure").search(gloss):
            self.gloss(name, gloss, declared=False)
        return {name: nouns.quantities_named(gloss, self.subjects.book)}

    def add(
        self, block: Block, row: Row, lead: Lead, mark: str = "", stated: tuple[Statement, ...] = ()
    ) -> Statement:
        conditions = tuple(chain for chain in row.chains[1:] if _is_a_condition(chain))
        for link in (
            link
            for chain in (row.chains if block.kind == "inline" else conditions)
            for link in chain.links
        ):
            self.signed(link)
        chains = tuple(chain for chain in row.chains if chain not in conditions)
        labels = (*row.labels, *filter(None, [block.label]))
        text, numbers, self.numbers = " ".join(row.source.split()), frozenset(self.numbers), set()
        statement = Statement(
            block.line + row.offset,
            text,
            chains,
            self.scope,
            lead,
            row.unread,
            self.symbols,
            block,
            labels,
            conditions,
            stated,
            mark,
            numbers,
            place=len(self.statements),
        )
        self.statements.append(statement)
        return statement

    def walk(self, run: list[Block], start: int, stop: int) -> list[Statement]:
        """Takes in the blocks between displays, and gives their inline equations."""
        inline, first = [], start
        for place in range(start, stop):
            block = run[place]
            turn = self.turn(block)
            if turn:
                self.take_in(run[first:place])
                first = place
                self.enter(*turn)
            if block.kind == "comment":
                self.comment(block.text)
            elif block.kind in ("prose", "heading"):
                if block.kind == "heading":
                    self.subjects.heading(len(block.text) - len(block.text.lstrip("#")), block.text)
                else:
                    self.subjects.prose(block.text[-5000:])
                self.texts[self.scope] = (
                    self.texts[self.scope][-20_000:] + " " + folded(block.text[-20_000:])
                )
                self.numbers |= numbers_in(block.text[-20_000:]) if block.kind == "prose" else set()
            elif block.kind == "inline":
                inline += self.inline(
                    block, run[max(0, place - 8) : place], run[place + 1 : place + 8]
                )
        self.take_in(run[first : stop + 1])
        return inline

    def take_in(self, run: Sequence[Block]) -> None:
        self.described(folded(_text(run)), [b.text for b in run if b.kind == "inline"])

    def turn(self, block: Block) -> tuple[int, bool, bool] | None:
        """The level of the scope that the block opens or closes, whether that is a problem, and whether it opens."""
        problem, text = any_of("scope.problem"), folded(block.text[-20_000:])
        if block.kind == "heading":
            title = text.lstrip("#")
            if self.scope.problem and re.match(
                rf"[\W\d]*(?:{any_of('scope.same_problem')}\b|[a-h][).])", title
            ):
                return None
            return (
                len(text) - len(title),
                bool(re.match(rf"[\W\d]*(?:\w+ )?{problem}\b", title)),
                True,
            )
        opening = rf"(?:\n[ \t]*\n|^\s*\n|^(?=\*\*))(?:\\\w+\{{|[*_>#\s]|<\w+>){{0,20}}{problem}"
        opening += r"(?:\s+[\d.]+[a-z]?)?\s*(?:[.:*}<(\n]|$)"
        found = re.findall(
            rf"\\(begin|end)\{{{problem}\*?\}}|\{{(?:prf:)?{problem}\}}|{opening}", text
        )
        if (
            block.kind != "prose"
            or not found
            or (found[-1] == "end" and self.scope.level < _PARAGRAPH)
        ):
            return None
        return _PARAGRAPH, True, found[-1] != "end"

    def enter(self, level: int, is_problem: bool, opens: bool) -> None:
        """Signs and shapes end with their scope. A noun's dimension lasts a while, but not past a problem."""
        kept = self.symbols
        while self.scope.parent and self.scope.level >= level:
            outer = self.outer[self.scope]
            self.symbols, kept = outer, outer if self.scope.is_problem else kept
            self.scope = self.scope.parent
        now = self.displays
        fresh = {
            s: d
            for s, d in kept.dimensions.items()
            if s in kept.declared or now - self.glossed.get(s, now) < _FRESH
        }
        self.symbols = replace(
            self.symbols, dimensions=fresh, declared=kept.declared, firm=kept.firm
        )
        if opens:
            self.scope = Scope(self.scope, level, is_problem)
            self.outer[self.scope] = self.symbols
        self.numbers, self.previous = set(), None

    def comment(self, text: str) -> None:
        directive = _DIRECTIVE.match(text)
        for order in directive[1].split(";") if directive else ():
            self.mark = _MARKS.get(order.strip().lower(), self.mark)
            meaning = re.match(r"\s*\$?([^$]{1,40}?)\$?\s+(?:is|es|means)\s+(.*)", order)
            for name in self.names(meaning[1]) if meaning else ():
                assert meaning
                self.gloss(name, meaning[2].strip(), declared=True)
                for kind, _ in nouns.kinds(f"§ is {folded(meaning[2])}", [[]]):
                    self.classify(kind, [name])

    def inline(self, block: Block, before: list[Block], after: list[Block]) -> list[Statement]:
        text = block.text
        if not re.search(r"[=<>≤≥]|\\(?:approx|[lg]eq?|[lg]t)(?![a-z])|\\in\s*\[", text):
            self.numbers |= set(re.findall(r"\d+(?:\.\d+)?", re.sub(r"[_^]\{?-?\w+", "", text)))
            return []
        # A unit may run over prose and formulas, as in "= 2$ m$^2$/s" or "= 2$ $m^2$".
        rest = "".join(
            re.sub(r"\\(?:text|math)\w*|\\rm", "", b.text)
            for b in after
            if b.kind in ("prose", "inline")
        )
        if re.search(
            r"(?:=|\\approx)[-\d\s.,{}^]*(?:\\(?:times|cdot)[-\d\s{}^]*)?(?<=[\d}])\s*$", text
        ):
            unit = unit_in_prose(re.sub(r"^(\s*)\{([^{}]*)\}", r"\1\2", rest))
            text += f"\\,\\mathrm{{{unit}}}" if unit else ""
        if re.search(r"(?:\\circ\}?|°)\s*$", text) and (scale := re.match(r"\s?[CF]\b", rest)):
            text += scale[0]
        row = read_row(text, self.notation)
        self.numbers |= {"?"} if row.unread else set()
        lead = _text(before)[-400:]
        statement = self.add(block, row, read_lead(lead, _text(after), None))
        statement.setting = self.setting(
            statement, "".join(sentences(lead)[-1:]).rpartition("¶")[2], {}
        )
        return [statement] if re.search(r"=|\\approx", text) else []

    def give_topic(self, statement: Statement, sentence: str) -> None:
        from thalweg.check.bind.topics import topic

        nodes = [node for chain in statement.chains for link in chain.links for node in link.walk()]
        names = {n for n in nodes if n.kind == "symbol"} | {
            Node("rate", "", *n.args) for n in nodes if n.kind == "derivative" and n.size == 3
        }
        statement.topic = topic(
            names, self.glosses, self.symbols.dimensions, sentence, self.texts[self.scope]
        )

    def finished(self) -> list[Statement]:
        """What depends on what is settled for each scope as a whole."""
        links: dict[Scope, list[Link]] = defaultdict(list)
        for statement in self.statements:
            links[statement.scope] += [
                k for c in (*statement.chains, *statement.conditions) for k in c.links
            ]
        dependences, arguments = {}, dict[Node, tuple[Node, ...]]()
        for scope, own in links.items():
            names = {name.text for link in own for side in link.sides for name in side.symbols}
            found = dependences[scope] = Dependence()
            if words("symbol.calculus").search(self.texts[scope]):
                found.primed = symbol(
                    "t" if "t" in names and ("x" not in names or "x'" in names) else "x"
                )
            found.notice(own)
            applied = {n.args[0] for link in own for n in link.walk() if n.kind == "apply"}
            found.arguments = {
                f: xs for f, xs in arguments.items() if f in applied
            } | found.arguments
            arguments |= found.arguments
        for statement in self.statements:
            known = statement.symbols
            sizes = (
                {s: d for s, d in known.dimensions.items() if s in known.declared}
                if self.unitless
                else known.dimensions
            )
            statement.symbols = replace(
                known, dependence=dependences[statement.scope], dimensions=sizes
            )
        return self.statements


def _is_a_condition(chain: Chain) -> bool:
    first = chain.links[0]
    bound = not first.is_equation and bool(first.unknowns) and not chain.implied
    return bound or bool(words("lead.row_condition").match(folded(chain.words).lstrip(" ,(")))


def _with_remarks(lead: Lead, remarks: str) -> Lead:
    """Words within a row, such as "(for a sphere)", may set its case too."""
    said = read_lead(remarks, "", None)
    return replace(
        lead,
        condition=lead.condition or (len(remarks) > 4 and said.role is not Role.CONSEQUENCE),
        rough=lead.rough or said.rough,
        disowned=lead.disowned or said.disowned,
    )
