"""Each page, driven in Chromium."""

import json
import re
import zipfile

import pytest

expect = pytest.importorskip(
    "playwright.sync_api", reason="the browser tests need playwright"
).expect

PAGES = [
    "/?",
    "/derive/conjugate-depths?",
    "/calc/hydraulic-jump?",
    "/check?",
    "/profile?",
    "/practice?kind=hydraulic-jump&seed=1&show=solution&",
    "/exam?",
]
UNLABELLED = """[...document.querySelectorAll("input:not([type=hidden]), select, textarea")]
    .filter((control) => !control.labels.length && !control.ariaLabel).map((control) => control.name)"""


def test_every_page_fits_a_phone_and_labels_its_fields(open_page):
    page = open_page(viewport={"width": 360, "height": 740})
    for path in PAGES:
        page.goto(path + "lang=es")
        assert page.locator("html").get_attribute("lang") == "es"
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, path
        assert page.evaluate(UNLABELLED) == [], path


def test_a_search_leads_to_a_derivation_that_unfolds(page):
    page.goto("/")
    page.get_by_role("searchbox").fill("belanger")
    expect(page.locator("a[href^='/derive/manning?']")).to_have_count(0)
    page.locator("a[href^='/derive/conjugate-depths?']").click()
    unfolded = page.locator("details.step[open]")
    expect(unfolded).to_have_count(1)
    page.get_by_role("button", name="Next step").press("Enter")
    expect(unfolded).to_have_count(2)
    page.get_by_role("button", name="Show all").click()
    expect(unfolded.last).to_contain_text("by exact algebra")
    assert page.evaluate("document.fonts.ready.then(([font]) => font.status)") == "loaded"
    page.get_by_role("link", name="Español").click()
    expect(page.get_by_role("heading", name="Supuestos")).to_be_visible()


def test_a_calculation_follows_the_keyboard_and_its_address_can_be_shared(page, open_page):
    page.goto("/calc/critical-depth")
    before = page.locator("figure").inner_html()
    page.get_by_label("Section").focus()
    page.get_by_label("Section").select_option("rectangle")
    expect(page.locator("#f-side_slope")).to_have_count(0)
    page.keyboard.press("Tab")
    page.keyboard.type("2 ft")
    page.keyboard.press("Tab")
    page.keyboard.type("20 ft")
    expect(page.locator("#e-discharge")).to_contain_text("got 20 ft, a length")
    expect(page.locator("#f-discharge")).to_have_attribute("aria-invalid", "true")
    page.keyboard.type("^3/s")
    depth = f"{(10**2 / (9.80665 / 0.3048)) ** (1 / 3):.6g} ft"
    expect(page.locator("#r-critical_depth")).to_have_text(depth)
    expect(page.locator("#e-discharge")).to_be_hidden()
    assert page.locator("figure").inner_html() != before
    shared = open_page(java_script_enabled=False)
    shared.goto(page.url)
    expect(shared.locator("#r-critical_depth")).to_have_text(depth)
    shared.locator("#f-discharge").fill("160 cfs")
    shared.locator("#f-discharge").press("Enter")
    expect(shared.locator("#r-critical_depth")).to_have_text(
        f"{(80**2 / (9.80665 / 0.3048)) ** (1 / 3):.6g} ft"
    )


def test_a_check_marks_pasted_text_and_an_uploaded_file(page):
    page.goto("/check")
    page.get_by_role("button", name="Check").click()
    wrong = page.locator(".equation.wrong")
    expect(wrong).to_have_count(1)
    expect(wrong).to_contain_text("counterexample")
    expect(wrong.locator(".note", has_text="repair").locator("msqrt")).to_contain_text("1+8")
    hostile = b"<script>console.log(1)</script> $$ \\text{<img src=x>} (a+b)^2 = a^2 + b^2 $$"
    file = {"name": "<b>notes.md", "mimeType": "text/markdown", "buffer": hostile}
    page.locator("#f-file").set_input_files(file)
    page.get_by_role("button", name="Check").click()
    expect(page.locator("#result h2")).to_have_text("<b>notes.md")
    expect(page.locator("#result img, #result script")).to_have_count(0)


def test_opening_a_gate_moves_the_jump_towards_it(page):
    page.goto("/profile")
    jumps = page.locator("h3:text('Jumps') + div")
    station = jumps.locator("td").nth(jumps.locator("th").all_inner_texts().index("station [m]"))
    before = station.inner_text()
    page.get_by_label("Opening").press("ArrowUp")
    expect(page.get_by_label("Opening")).to_have_value("8.1 cm")
    expect(station).not_to_have_text(before)
    assert float(before) < float(station.inner_text()) < 25
    page.get_by_role("button", name="Add a reach").click()
    expect(page.locator("fieldset.reach")).to_have_count(4)
    page.locator("#reach4").get_by_label("At its end").select_option("weir")
    expect(page.locator("#reach4 .fault:visible")).to_have_text("This value is needed.")
    page.locator("#reach1").get_by_role("button", name="Remove").click()
    expect(page.locator("fieldset.reach")).to_have_count(3)
    expect(page.get_by_label("Opening")).to_have_count(0)


def test_practice_gives_feedback_and_then_the_solution(page):
    page.goto("/practice?kind=hydraulic-jump&seed=1")
    data = re.findall(r"=\s([\d.]+)\sm", page.locator(".problem > p").first.inner_text())
    width, discharge, depth, gravity = map(float, data)
    froude = discharge / (width * depth) / (gravity * depth) ** 0.5
    downstream = depth / 2 * ((1 + 8 * froude**2) ** 0.5 - 1)
    answer, feedback = page.locator("[name='answer.b']"), page.locator("[id='e-answer.b']")
    for typed, verdict in (
        (f"{downstream:.3f}", "unit is missing"),
        (f"{downstream / 0.3048:.3f} ft", "Correct"),
    ):
        answer.fill(typed)
        answer.press("Enter")
        expect(feedback).to_contain_text(verdict)
    expect(page.locator(".solution")).to_have_count(0)
    page.get_by_role("button", name="Show the solution").click()
    expect(page.locator(".solution math").first).to_be_visible()
    page.get_by_role("link", name="Next problem").click()
    expect(answer).to_have_value("")


def test_an_exam_downloads(page):
    page.goto("/exam?format.pdf=&format.html=on")
    page.get_by_label("Class size").fill("two")
    page.get_by_role("button", name="Download").click()
    expect(page.locator("#e-variants")).to_contain_text("whole number")
    page.get_by_label("Class size").fill("2")
    page.get_by_label("Names").fill('Núñez, "Ana"\nBo')
    page.locator("[name='problem.normal-depth']").uncheck()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download").click()
    with zipfile.ZipFile(download.value.path()) as archive:
        assert {"exam.toml", "students/exam-002.html"} <= set(archive.namelist())
        variants = json.loads(archive.read("key.json"))["variants"]
    assert [variant["student"] for variant in variants] == ['Núñez, "Ana"', "Bo"]
    assert [problem["kind"] for problem in variants[0]["problems"]] == ["hydraulic-jump"]
