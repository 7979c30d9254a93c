"""Canvas QTI 1.2: a group for each part, from which each student draws one variant.

Canvas grades one number per question and cannot link the draws of two groups, so every item repeats
its whole statement. It gives full marks for any numeric condition, so no mistake is exported as one.
"""

from __future__ import annotations

import hashlib
import io
import zipfile
from xml.etree.ElementTree import Element

from thalweg.exam.model import Exam, Part, Problem
from thalweg.exam.writers import wording
from thalweg.exam.writers.markup import PlainMarkup, PlatformMarkup
from thalweg.exam.writers.pages import solution_html, statement_html
from thalweg.exam.writers.platforms import Entry, add, decimal, serialised
from units.text import Text

_QTI = "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
_PACKAGE = "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
_CANVAS = "http://canvas.instructure.com/xsd/cccv1p0"
_SETTINGS = "associatedcontent/imscc_xmlv1p1/learning-application-resource"
_RESPONSE = "response1"


def canvas_qti(exam: Exam) -> bytes:
    markup, plain = PlatformMarkup(exam.language, exam.system), PlainMarkup(exam.language)
    title, name = plain.words(exam.title), _identifier(exam)
    root = Element("questestinterop", xmlns=_QTI)
    section = add(add(root, "assessment", ident=name, title=title), "section", ident="root_section")
    images: dict[str, bytes] = {}
    for i, first in enumerate(exam.variants[0].problems):
        problems = {variant.id: variant.problems[i] for variant in exam.variants}
        heads = {
            n: _head(markup, p, f"images/{name}-{i + 1}-{n}.svg", images)
            for n, p in problems.items()
        }
        for j, part in enumerate(first.parts):
            group = _group(section, f"{name}_{part.id}", part)
            for n, problem in problems.items():
                label = f"{part.id} · {plain.words(wording.variant_name(n))}"
                item = add(group, "item", ident=f"{name}_{part.id}_{n}", title=label)
                _item(item, markup, heads[n], problem.parts[j])
    files = {
        "imsmanifest.xml": _manifest(name, list(images)),
        f"{name}/{name}.xml": serialised(root),
        f"{name}/assessment_meta.xml": _settings(exam, name, title, markup),
    }
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for path, data in (files | images).items():
            archive.writestr(zipfile.ZipInfo(path), data, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _identifier(exam: Exam) -> str:
    """Canvas replaces a quiz that has the same one, so it depends on what the exam asks."""
    answers = [part.value for problem in exam.variants[0].problems for part in problem.parts]
    identity = ascii((exam.title, exam.language, exam.seed, [f"{value:.6g}" for value in answers]))
    return "thalweg_" + hashlib.sha256(identity.encode()).hexdigest()[:16]


def _head(markup: PlatformMarkup, problem: Problem, path: str, images: dict[str, bytes]) -> str:
    """The statement and its figure, which is added to the images."""
    if not problem.figure:
        return statement_html(markup, problem)
    images[path] = problem.figure(markup.lang).encode()
    alt = markup.words(Text("Sketch of the problem", "Esquema del problema"))
    return f'{statement_html(markup, problem)}<p><img src="%24IMS-CC-FILEBASE%24/{path}" alt="{alt}"></p>'


def _group(section: Element, ident: str, part: Part) -> Element:
    group = add(section, "section", ident=ident, title=part.id)
    selection = add(group, "selection_ordering/selection")
    add(selection, "selection_number", "1")
    add(selection, "selection_extension/points_per_item", decimal(part.points))
    return group


def _item(item: Element, markup: PlatformMarkup, head: str, part: Part) -> None:
    is_number = part.form == "number"
    metadata = add(item, "itemmetadata/qtimetadata")
    form = "numerical_question" if is_number else "multiple_choice_question"
    for label, value in (("question_type", form), ("points_possible", decimal(part.points))):
        field = add(metadata, "qtimetadatafield")
        add(field, "fieldlabel", label)
        add(field, "fieldentry", value)
    entry = Entry.with_few_decimals(part) if is_number else None
    prompt = markup.prose([*part.prompt, " ", entry.instruction] if entry else part.prompt)
    presentation = add(item, "presentation")
    add(presentation, "material/mattext", f"{head}<p>{prompt}</p>", texttype="text/html")
    processing = add(item, "resprocessing")
    add(
        processing,
        "outcomes/decvar",
        maxvalue="100",
        minvalue="0",
        varname="SCORE",
        vartype="Decimal",
    )
    add(_feedback(item, processing, "general_fb", solution_html(markup, part)), "other")
    right = (
        _number(presentation, processing, entry)
        if entry
        else _choice(item, presentation, processing, markup, part)
    )
    add(right, "setvar", "100", action="Set", varname="SCORE")


def _condition(processing: Element, go_on: str) -> tuple[Element, Element]:
    condition = add(processing, "respcondition", **{"continue": go_on})
    return condition, add(condition, "conditionvar")


def _feedback(item: Element, processing: Element, ident: str, html: str) -> Element:
    """Returns the element that is to hold the test under which it is shown."""
    condition, test = _condition(processing, "Yes")
    add(condition, "displayfeedback", feedbacktype="Response", linkrefid=ident)
    add(
        add(item, "itemfeedback", ident=ident),
        "flow_mat/material/mattext",
        html,
        texttype="text/html",
    )
    return test


def _number(presentation: Element, processing: Element, entry: Entry) -> Element:
    response = add(presentation, "response_str", ident=_RESPONSE, rcardinality="Single")
    add(add(response, "render_fib", fibtype="Decimal"), "response_label", ident="answer1")
    condition, test = _condition(processing, "No")
    value, band = entry.number(entry.part.value), entry.band(entry.part.value)
    add(test, "vargte", decimal(value - band), respident=_RESPONSE)
    add(test, "varlte", decimal(value + band), respident=_RESPONSE)
    return condition


def _choice(
    item: Element, presentation: Element, processing: Element, markup: PlatformMarkup, part: Part
) -> Element:
    response = add(presentation, "response_lid", ident=_RESPONSE, rcardinality="Single")
    options = add(response, "render_choice")
    for choice in part.choices:
        label = add(options, "response_label", ident=f"choice_{choice.label}")
        words = markup.prose(
            [f"({choice.label}) ", *choice.prose] if choice.prose else [choice.label]
        )
        add(label, "material/mattext", words, texttype="text/html")
        if choice.why:
            test = _feedback(
                item, processing, f"choice_{choice.label}_fb", markup.words(choice.why)
            )
            add(test, "varequal", f"choice_{choice.label}", respident=_RESPONSE)
    condition, test = _condition(processing, "No")
    right = next(choice for choice in part.choices if choice.right)
    add(test, "varequal", f"choice_{right.label}", respident=_RESPONSE)
    return condition


def _manifest(name: str, images: list[str]) -> bytes:
    root = Element("manifest", identifier=f"{name}_manifest", xmlns=_PACKAGE)
    metadata = add(root, "metadata")
    add(metadata, "schema", "IMS Content")
    add(metadata, "schemaversion", "1.1.3")
    add(root, "organizations")
    resources = add(root, "resources")
    quiz = add(resources, "resource", identifier=name, type="imsqti_xmlv1p2")
    add(quiz, "file", href=f"{name}/{name}.xml")
    add(quiz, "dependency", identifierref=f"{name}_meta")
    others = [(f"{name}_meta", _SETTINGS, f"{name}/assessment_meta.xml")]
    others += [(f"{name}_image_{i}", "webcontent", path) for i, path in enumerate(images)]
    for identifier, kind, path in others:
        add(
            add(resources, "resource", identifier=identifier, type=kind, href=path),
            "file",
            href=path,
        )
    return serialised(root)


def _settings(exam: Exam, name: str, title: str, markup: PlatformMarkup) -> bytes:
    root = Element("quiz", identifier=name, xmlns=_CANVAS)
    add(root, "title", title)
    add(root, "description", markup.words(exam.instructions))
    add(root, "shuffle_answers", "false")
    add(root, "quiz_type", "assignment")
    add(root, "points_possible", decimal(sum(p.points for p in exam.variants[0].problems)))
    return serialised(root)
