"""School mathematics with known answers. R is right (proved or holds), W wrong, C carried."""

import math

import pytest

import thalweg as tw

LETTERS = {"proved": "R", "holds": "R", "wrong": "W", "undecided": "?", "unread": "X"}
LETTERS |= {"approximate": "A"}


def letters(equations):
    return "".join("C" if e.carried else LETTERS[e.verdict] for e in equations)


ALGEBRA = [
    ("(a + b)^2 = a^2 + 2*a*b + b^2; (a + b)^2 = a^2 + b^2", "RW"),
    ("real a, b; a^3 - b^3 = (a - b)*(a^2 + a*b + b^2)", "R"),
    ("1/a + 1/b = 1/(a + b); 1/a + 1/b = (a + b)/(a*b)", "WR"),
    ("real x; (x^2 - 1)/(x - 1) = x + 1; x/x = 1", "RR"),
    ("sqrt(a + b) = sqrt(a) + sqrt(b); sqrt(a*b) = sqrt(a)*sqrt(b)", "WR"),
    ("a^m*a^n = a^(m + n); (a^m)^n = a^(m*n); a^m*a^n = a^(m*n)", "RRW"),
    ("-x^2 = -(x^2); 2^3^2 = 512; 2^-1 = 1/2; a/b*c = a*c/b", "RRRR"),
    ("x*(1 + 1/10^20) = x", "W"),
    ("E*I = I*E; S + N = N + S; gamma*beta*lambda = lambda*beta*gamma; I^2 = -1", "RRRW"),
    ("2x + 3x = 5x; (a + b)(a - b) = a² − b²; b(y2 - y1) = b*y2 - b*y1; 2(9.81) = 19.62", "RRRR"),
    ("√(x²) = |x|; x³·x⁻¹ = x²; cbrt(-8) = -2; (-8)^(1/3) = -2", "RRRR"),
    ("(x + 1)^2 = x^2 + 2*x + 1 = x*(x + 2) + 1; (x + 1)^2 = x^2 + 2*x + 1 = x^2", "RW"),
    ("(x + 1)^2 - 1 = x^2 + 2*x; = x*(x + 2); = x*(x + 3)", "RRW"),
    ("1/(sqrt(x + 1) + sqrt(x)) = sqrt(x + 1) - sqrt(x); sqrt(3 + 2*sqrt(2)) = 1 + sqrt(2)", "RR"),
    ("min(a, b) + max(a, b) = a + b; max(a, b) = a", "RW"),
]
ROOTS = [
    ("given x^2 = 9; x = 3", "R"),
    ("real x; given x^2 = 9; x = 3; abs(x) = 3; x = ±3; x = 3 or x = -3; x^4 = 81", "WRRRR"),
    ("real x; given x^2 = x; x = 1", "W"),
    ("real x; assume x != 0; given x^2 = x; x = 1", "R"),
    ("given x^2 - 5*x + 6 = 0; x = 2; (x - 2)*(x - 3) = 0", "WR"),
    ("given x^2 - 2001*x + 1001000 = 0; x = 1000", "W"),
    ("given (x - 1)^2*(x - 3) = 0; x = 3", "W"),
    ("given x^2 - 2*x + 1 = 0; x = 1; x = 2", "RW"),
    ("given x^3 - 6*x^2 + 11*x - 6 = 0; x^2 - 3*x + 2 = 0", "W"),
    ("given x^5 - 3*x + 1 = 0; x < 1", "W"),
    ("given (a - b)*x = (a - b)*y; x = y", "W"),
    ("assume a != b; given (a - b)*x = (a - b)*y; x = y", "R"),
    ("given a^2 - b^2 = a*b - b^2; a + b = b", "W"),
    ("given a = b; a^2 - b^2 = a*b - b^2; a + b = b", "RW"),
    ("real a, x, y; given a*x = a*y; x = y", "W"),
    ("given a*x = a*y; x = y", "R"),
    ("real a, b; given a^2 = b^2; a = b; abs(a) = abs(b); a^4 = b^4", "WRR"),
    ("real a, b; given a = b; a^2 = b^2", "R"),
    ("real x; given sqrt(x + 2) = x; x + 2 = x^2; x = 2", "RR"),
    ("real x; given x + 2 = x^2; sqrt(x + 2) = x", "W"),
    ("real x; given sqrt(x - 2) = 0; x = 2; x = 3", "RW"),
    ("real a, b, c, x; given a*x^2 + b*x + c = 0; x = (-b + sqrt(b^2 - 4*a*c))/(2*a)", "W"),
    ("real a, b, c, x; given a*x^2 + b*x + c = 0; x = (-b ± sqrt(b^2 - 4*a*c))/(2*a)", "R"),
    ("real x, y; given x*y = 0; x = 0; x = 0 or y = 0", "WR"),
    ("real x, y; given x^2 + y^2 = 0; x = 0; x = 1", "RW"),
    ("real x, y; given x^2 + y^2 = 1; y = sqrt(1 - x^2)", "W"),
    ("given x^y = y^x; x = y", "W"),
    ("given E = y + q^2/(2*g*y^2); given E = z + q^2/(2*g*z^2); y = z", "W"),
]
SYSTEMS = [
    ("given x + y = 5; given x - y = 1; x = 3; y = 2; x*y = 5", "RRW"),
    ("given x + y = 5; given x*y = 6; x = 3; x^2 + y^2 = 13", "WR"),
    ("real x, y; given x^2 + y^2 = 25; given y = x + 1; x = 3; x^2 + x = 12", "WR"),
    ("real x, y; given x^2 + y^2 = 2; given x + y = 2; x = 1; x = 2", "RW"),
    ("given x + y = 2; given 2*x + 2*y = 4; y = 2 - x; x = 1", "RW"),
    (
        "real x, y, z; given x + y + z = 6; given x - y + z = 2; given x + y - z = 0; z = 3; x = 2",
        "RW",
    ),
    ("real x, y; given x*y = x; given x*y = y; x = 1; x = y", "WR"),
    ("given v = u + a*t; given s = u*t + a*t^2/2; v^2 = u^2 + 2*a*s; v^2 = u^2 + a*s", "RW"),
    ("given m*u = m*v + M*w; given m*u^2 = m*v^2 + M*w^2; w = u + v; w = u - v", "RW"),
    ("given x = 2; given x = 3; x = 7", "?"),
    ("given x + 1 = 0; x = -1", "?"),
    ("assume a > b; assume b > a; 1 + 1 = 3", "?"),
]
SIGNS = [
    ("real x; sqrt(x^2) = x; sqrt(x^2) = abs(x); sqrt(x)^2 = abs(x)", "WRR"),
    ("sqrt((a - b)^2) = a - b", "W"),
    ("assume a > b; sqrt((a - b)^2) = a - b; abs(b - a) = a - b", "RR"),
    ("real a, b; abs(a*b) = abs(a)*abs(b); abs(a + b) = abs(a) + abs(b)", "RW"),
    ("abs(x - 50000) = 50000 - x; abs(x - 0.0001) = x - 0.0001", "WW"),
    ("real x; given abs(x - 1) = 2; x = 3; (x - 1)^2 = 4", "WR"),
    ("real x; given abs(x) = x; x >= 0; x = 1", "RW"),
    ("assume 1000 < x < 1000.5; abs(x - 1000) = x - 1000; x < 1000.2", "RW"),
    ("(a + b)/2 >= sqrt(a*b); (a + b)/2 > sqrt(a*b); x + 1/x >= 2", "RWR"),
    ("real x; x^2 >= 0; x^2 > 0; exp(x) > 0; tanh(x) < 1; x^2 >= x; x < x", "RWRRWW"),
    ("real x; assume -2*x > 4; x < -2; x > -2", "RW"),
]
FUNCTIONS = [
    ("sin(x)^2 + cos(x)^2 = 1; sin(2*x) = 2*sin(x)*cos(x); sin(2*x) = 2*sin(x)", "RRW"),
    (
        "cos(a + b) = cos(a)*cos(b) - sin(a)*sin(b); cos(a + b) = cos(a)*cos(b) + sin(a)*sin(b)",
        "RW",
    ),
    ("tan(x/2) = sin(x)/(1 + cos(x)); 1 + tan^2(x) = sec(x)^2; sen(30°) = 1/2", "RRR"),
    ("sqrt(1 - sin(x)^2) = cos(x); asin(sin(x)) = x; sin(asin(x)) = x", "WWR"),
    ("assume x < pi/2; sqrt(1 - sin(x)^2) = cos(x); asin(sin(x)) = x", "RR"),
    ("given sin(x) = 1/2; x = pi/6; cos(2*x) = 1/2", "WR"),
    ("assume x < pi/2; given sin(x) = 1/2; x = pi/6", "R"),
    ("given sin(x)*cos(x) = sin(x); cos(x) = 1", "W"),
    ("given sin(x) = 1; cos(x) = 0; x = pi/2", "RW"),
    ("atan(x) + atan(1/x) = pi/2; 1 - tanh(x)^2 = 1/cosh(x)^2", "RR"),
    ("real x; atan(x) + atan(1/x) = pi/2", "W"),
    ("ln(a*b) = ln(a) + ln(b); ln(a + b) = ln(a) + ln(b); ln(a^n) = n*ln(a)", "RWR"),
    ("real x; ln(x^2) = 2*ln(x); ln(x^2) = 2*ln(abs(x)); exp(ln(x)) = x", "RRR"),
    ("real x; given ln(x^2) = 2; x = exp(1)", "W"),
    ("log10(x) = ln(x)/ln(10); log10(x) = ln(x); log(8, 2) = 3", "RWR"),
    ("given y = a*exp(k*t); t = ln(y/a)/k; t = ln(y)/(a*k)", "RW"),
    ("given 2^x = 8; x = 3; x = 4", "RW"),
    ("given x*exp(x) = 1; ln(x) = -x", "R"),
    ("ln(x - 2) + ln(1 - x) = 0", "?"),
]
CALCULUS = [
    ("diff(x^3, x) = 3*x^2; diff(sin(x), x) = -cos(x); diff(x^3, x, 2) = 6*x", "RWR"),
    ("given y = x^2; diff(y, x) = 2*x; diff(y, x) = 0; diff(y*x, x) = 3*x^2", "RWR"),
    ("given diff(A, y) = T; diff(1/A^2, y) = -2*T/A^3; diff(1/A^2, y) = 2*T/A^3", "RW"),
    ("real y; given x^2 + y^2 = 4; diff(y, x) = -x/y; diff(y, x) = x/y", "RW"),
    ("given Q = V*A; diff(Q^2/A^2, A) = -2*Q^2/A^3", "?"),
    ("given E = y + q^2/(2*g*y^2); given diff(E, y) = 0; y^3 = q^2/g; E = 2*y", "RW"),
    ("integral(x^2, x, 0, a) = a^3/3; integral(x^2, x, 0, a) = a^3/2", "RW"),
    ("integral(sqrt(x^2), x, -1, 1) = 1; integral(ln(x), x, 0, 1) = -1", "RR"),
    ("integral(1/sqrt(1 - x), x, 0, 1) = 2; integral(sin(x), x, 0, pi) = 0", "RW"),
    ("given u = ln(z/k); integral(u, z, k, h) = h*ln(h/k) - h + k", "R"),
    ("integral(integral(x*y, y, 0, x), x, 0, 1) = 1/8", "R"),
]
ROUNDING = [
    ("sqrt(2) = 1.414; sqrt(2) = 1.42; sqrt(2) = 1.43; 2/3 = 0.66; 1.414 = sqrt(2)", "RRWRR"),
    ("0.1 + 0.2 = 0.3; 0.1 + 0.2 = 0.4; 1/2 = 0.6; 1000/3 = 333; 7/2 = 3; pi = 22/7", "RWWRWW"),
    ("2.5*ln(x)/sqrt(8) = 2.035*log10(x); 2.5*ln(x)/sqrt(8) = 2.053*log10(x)", "RW"),
    ("given g = 9.81; given V = sqrt(2*g*h); V = 4.43*sqrt(h); V = 4.53*sqrt(h)", "RW"),
    ("given x^2 = 2; x = 1.41; x^3 = 2.803; x^3 = 2.9; x^3 = 3.1", "RRRW"),
    ("given y = 2.5*x; y = 2.5*x*(1 + 1/100)", "W"),
    ("x^0.5 = sqrt(x); x^0.6 = sqrt(x)", "RW"),
    ("assume x < 0.1; sin(x) ≈ x; sin(x) ≈ 2*x", "A?"),
]
CARRIED = [
    ("given 2*x + 4 = 10; 2*x = 14; x = 7; x + 2 = 5; x = 9", "WCRW"),
    ("real x; given x^2 = 9; x = 3; 2*x = 6; x^2 + 1 = 10", "WCR"),
    ("(a + b)^2 = a^2 + b^2; (a + b)^2 - b^2 = a^2; (a - b)^2 = a^2 - b^2", "WCW"),
    ("given F = m*a; given a = v/t; F = m*v*t; F/m = v*t; F*t = m*v", "WCR"),
    ("given Q = V*A; given A = b*y; V = Q*A; V = Q*b*y", "WC"),
    ("given x + y = 5; x = 2; y = 3", "WC"),
    ("given u = a*y^2; given w = u/y; u = a*y; u*y = a*y^4", "WW"),
    ("2 + 2 = 5; 3 + 3 = 7", "WW"),
]
DIMENSIONS = [
    ("unit x: m; unit t: s; x + t = t + x", "W"),
    ("unit H: m; unit Q: m3/s; given Q = 1.4*H^(5/2); H = (Q/1.4)^(2/5)", "R"),
    ("unit y, k: ft; ln(y/k) = ln(y) - ln(k); (y + 1)^2 = y^2 + 2*y + 1", "RR"),
]
UNREADABLE = [
    ("x = ; x + 1; (x = 1; x = 1); 1/2x = x/2; sin x = x; foo(x) = x; x = 1,5", "XXXXXXXX"),
    ("__import__('os').system('true') = 1; this is some prose = 3; x! = 1; 2 3 = 6", "XXXX"),
    ("9^9^9^9 = 1; exp(10^9*ln(3)) = 1; 1e999999 = 1; 1/0 = 1", "XXXX"),
    ("(" * 3000 + "; " + "-" * 500 + "x = x; " + "x + " * 2000 + "x = 1", "XXX"),
    ("given y = foo(x); y = 2; x = x", "X?R"),
    ("unit x: blorp; real; x = x", "XXR"),
    ("(a + b)^2 = a^2 + 2ab + b^2", "?"),
    ("given y = 0.5 m; y = 50 cm", "?"),
    ("x = 3; given x^2 = 9", "?"),
]
CASES = ALGEBRA + ROOTS + SYSTEMS + SIGNS + FUNCTIONS + CALCULUS + ROUNDING + CARRIED
CASES += DIMENSIONS + UNREADABLE


@pytest.mark.parametrize(("steps", "expected"), CASES, ids=[text[:50] for text, _ in CASES])
def test_verdicts(check_steps, steps, expected):
    assert letters(check_steps(steps)) == expected


def test_a_counterexample_can_be_checked_on_a_calculator(check_steps):
    (found,) = check_steps("assume a > b; given c^2 = a^2 - b^2; c = a - b")
    a, b, c = (found.counterexample.values[name] for name in "abc")
    assert a > b > 0
    assert c == pytest.approx(math.sqrt(a * a - b * b))
    assert (found.counterexample.left, found.counterexample.right) == pytest.approx((c, a - b))


def test_a_lost_root_is_the_counterexample(check_steps):
    (found,) = check_steps("real x; given x^2 = 9; x = 3")
    assert found.counterexample.values == {"x": -3}


@pytest.mark.parametrize(("steps", "base"), [("log(100) = 2", "log10"), ("log(exp(x)) = x", "ln")])
def test_a_bare_log_takes_the_base_that_fits(check_steps, steps, base):
    (found,) = check_steps(steps)
    assert found.verdict in ("proved", "holds")
    assert found.reason.endswith(f"log was read as {base}")


def test_one_base_serves_the_whole_file(check_steps):
    assert letters(check_steps("log(100) = 2; log(1000) = 3; log(exp(x)) = x")) == "RRW"


def test_one_rounding_must_explain_every_point(check_steps):
    steps = """assume ks < R/10; given kappa = 2/5; given B = 17/2; given p = exp(-kappa*B)*ks/R
    given U = (-ln(p) - 3/2 + 2*p - p^2/2)/kappa; U = 2.5*ln(R/ks) - 1.25*p^2 - 3.5*p + 4.75"""
    (found,) = check_steps(steps)
    assert found.verdict == "wrong"


def test_contradictory_premises_are_named(check_steps):
    assert "premises" in check_steps("given x = 2; given x = 3; x = 7")[0].reason


def test_a_refusal_says_where(check_steps):
    assert "column 7" in check_steps("x = 1 ? 2")[0].reason
    assert "columna 7" in check_steps("x = 1 ? 2", lang="es")[0].reason


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_files_open_as_editors_save_them(tmp_path, encoding, ending):
    path = tmp_path / "a.steps"
    path.write_bytes(ending.join(["given x² = 4  # Bélanger", "", "x = 2"]).encode(encoding))
    assert [(e.line, e.verdict) for e in tw.check(path).equations] == [
        (1, "premise"),
        (3, "proved"),
    ]


def test_unusable_files_are_named(tmp_path):
    (tmp_path / "binary.steps").write_bytes(bytes(range(256)))
    for name, cause in [
        ("missing.steps", "no such file"),
        ("binary.steps", "not a text"),
        ("", ""),
    ]:
        with pytest.raises(tw.InputError, match=f"cannot read.*{cause}"):
            tw.check(tmp_path / name)


def test_an_integral_across_poles_gives_no_counterexample(check_steps):
    (found,) = check_steps("assume a > 3; integral(tan(x^x), x, 0, a) = 1000*a")
    assert found.verdict == "undecided"


def test_too_many_lines_are_refused_at_once(check_steps):
    with pytest.raises(tw.InputError, match="more than 2000 equations"):
        check_steps("x = x\n" * 2001)
