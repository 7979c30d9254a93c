import math

import numpy as np
import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

import thalweg as tw
from units import kinds
from units.boundary import to_si
from units.dimensions import Dimension, L, T
from units.reading import read

FOOT, INCH, GALLON = 0.3048, 0.0254, 3.785411784e-3  # exact by definition

READINGS = {
    "m": {
        1.5: [
            "1,5 m",
            "1.500 m",
            "1.5m",
            "150 CM",
            "1 m 50 cm",
            "1,5 metros",
            "1.5 M",
            "+1.5 mts.",
        ],
        1.6002: ["5 ft 3 in", "5'3\"", "5′ 3″", "5'-3\"", "5’3’’", "5 pies 3 pulgadas", "5ft3in"],
        0.0635: ["2 1/2 in", "2½ in", "2-1/2 in", '2.5"', "2 ½ IN"],
        -3: ["−3 m", "- 3 m", "–3\u00a0m"],
        -1.6002: ["-5 ft 3 in"],
        0.0015: ["1,5×10^-3 m", "1.5 x 10⁻³ m", "1.5e-3 m", "1.5·10^(-3) m", "0,001 5 m", "1.5 MM"],
        1234.5: ["1 234,5 m", "1,234.5 m", "1.234,5 m", "1\u202f234.5 m", "1_234.5 m", "1234,5 m"],
        1234567: ["1,234,567 m", "1.234.567 m", "1 234 567 m"],
        0.5: ["0,500 m", ".5 m", "1/2 m", "０.５ m"],
    },
    "m^3/s": {
        3: ["3 m3/s", "3 m³/s", "3 cumecs", "3 M3/S", "3 m^3 s^-1", "3 m³·s⁻¹", "3 m**3/seg"],
        1: ["86400 m3/day", "1000 lps", "1 metro cúbico por segundo", "3600 m3/h", "86,4 ML/d"],
        20 * FOOT**3: ["20cfs", "20 CFS", "20 cubic feet per second", "20 ft3/s", "20 cu ft/s"],
        GALLON: ["60 gpm", "60 GPM", "1 gal/s", "0.0864 mgd", "60 galones por minuto"],
    },
    "m/s^2": {9.81: ["9.81 m/s2", "9,81 m/s²", "9.81 m s-2", "9.81 m/s/s", "9.81 m/(s*s)"]},
    "deg": {12.5: ["12.5°", "12° 30'", "12,5º", "12.5 grados", "12°30′00″", "12.5 DEG"]},
    "": {0.001: ["1:1000", "0.1 %", "1 m/km", "1‰", "1/1000", "1 in 1000", "0,1 por ciento"]},
}


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [(t, u, v) for u, values in READINGS.items() for v, texts in values.items() for t in texts],
)
def test_quantities_as_people_type_them(text, unit, value):
    assert tw.quantity(text).m_as(unit) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,500 m", "ambiguous"),
        ("5 ML/S", "ambiguous"),
        ("3 Mm", "ambiguous"),
        ("1,2,3 m", "not a number"),
        ("5 metrs", "did you mean"),
        ("5 ft 3", "no unit"),
        ("3 in 5 ft", "no unit"),
        ("2 m + 3 m", "no unit"),
        ("9^9^9^9 m", "no unit"),
        ("1 m^999999", "too large"),
        ("1e999 m", "too large"),
        ("1/0 m", "zero"),
        ("nan m", "no number"),
        ("", "no number"),
        ("1" * 500, "too long"),
    ],
)
def test_refusals_name_their_cause(text, cause):
    with pytest.raises(tw.UnitError, match=cause):
        tw.quantity(text)


@pytest.mark.parametrize(
    ("text", "decimal", "value"),
    [("1,500", ",", 1.5), ("1,500", ".", 1500), ("1.500", ",", 1500), ("1.500", ".", 1.5)],
)
def test_a_file_settles_its_decimal_sign(text, decimal, value):
    assert read(text, decimal).value == value


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        *[(text, kinds.SIDE_SLOPE, 2) for text in ("2H:1V", "1V:2H", "2:1", "1:2 (V:H)", "1 in 2")],
        *[(text, kinds.SLOPE, 0.005) for text in ("1:200", "1V:200H", "200H:1V", "5 mm/m", 0.005)],
        ("0.015", kinds.MANNING, 0.015),
        ("0.01 s/ft^(1/3)", kinds.MANNING, 0.01 / FOOT ** (1 / 3)),
        ("90°", kinds.ANGLE, math.pi / 2),
    ],
)
def test_a_kind_settles_what_a_ratio_means(text, kind, value):
    assert to_si("x", text, kind) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("given", "kind", "message"),
    [
        ("30 ft", kinds.DISCHARGE, "x needs a volume per time.*got 30 ft, a length"),
        (15, kinds.ANGLE, "degrees or radians.*bare number"),
        ("15", kinds.ANGLE, "degrees or radians"),
        (pint.Quantity(15, ""), kinds.ANGLE, "degrees or radians"),
        ("15 %", kinds.ANGLE, "degrees or radians"),
        ("2 deg", kinds.SLOPE, "needs a slope"),
        ("2 m*deg", kinds.LENGTH, "needs a length"),
        (np.ones(3), kinds.LENGTH, "bare number"),
        ("1:2", kinds.SIDE_SLOPE, "which is horizontal"),
    ],
)
def test_the_boundary_refuses_the_wrong_kind(given, kind, message):
    with pytest.raises(tw.UnitError, match=message):
        to_si("x", given, kind)


@pytest.mark.parametrize("given", [None, True, 1j, object(), [[1], [1, 2]], {"a": 1}])
def test_the_boundary_refuses_what_is_no_number(given):
    with pytest.raises(tw.InputError):
        to_si("x", given, kinds.RATIO)


def test_quantities_of_any_registry_and_lists_of_them():
    other = pint.UnitRegistry(system="cgs")
    mixed = [other.Quantity(2, "ft"), "3 in", pint.Quantity(1, "km")]
    assert to_si("x", mixed, kinds.LENGTH) == pytest.approx([2 * FOOT, 3 * INCH, 1000])
    assert to_si("x", other.Quantity(1, "g/cm^3"), kinds.DENSITY) == pytest.approx(1000)


def test_exponents_are_exact():
    manning = Dimension.of({"[length]": -1 / 3, "[time]": 1})
    assert Dimension.of({"[length]": 2 / 3}) / manning == L / T


@given(st.text(alphabet="0123456789 .,/:^()-+eExXmftinsHV'\"°%²½", max_size=14) | st.text())
def test_any_text_is_read_or_refused(text):
    try:
        assert math.isfinite(tw.quantity(text).magnitude)
    except tw.UnitError as error:
        assert str(error)


def test_a_unit_that_starts_with_one():
    assert tw.quantity("0.3 1/s").m_as("1/min") == pytest.approx(18)
    assert tw.quantity("2 1/2 in").m_as("in") == pytest.approx(2.5)
