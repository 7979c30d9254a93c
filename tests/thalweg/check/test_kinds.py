"""Each kind of fault that real notes bring out. A pattern is a regular expression for the marks."""

import json
import re
from pathlib import Path

import pytest
from check_corpus import EXPECTED

from thalweg.check.files import check_bytes

SMALL = json.loads((Path(__file__).parents[2] / "data/small-documents.json").read_text("utf-8"))


@pytest.mark.parametrize("case", SMALL, ids=lambda case: case["name"])
def test_small_documents(case):
    equations = check_bytes(case["name"], case["text"].encode()).as_dict()["equations"]
    by_line = {str(equation["line"]): equation for equation in equations}
    assert [n for n, word in case["expect"].items() if not EXPECTED[word](by_line[n])] == []


SCOPE = [
    (r"With $m = 2$, $$K = 5 m = 10$$ Afterwards, $$J = 31, \quad K = 10$$", "R[^R]"),
    (
        r"Let $$c \ln a = -n \ln u$$ and $$(\ln a)^c = (\ln u)^{-n}$$ Hence $$p^c = u^{c - n}$$",
        "PP[^R]",
    ),
    (r"Let $$v = u + 2 t$$ Now let $$v = u + 3 t$$ Hence $$u = v - 2 t$$", "PPW"),
    (r"Let $$v = u + 2 t$$ Now let $$v = u + 3 t$$ Hence $$u = v - 3 t$$", "PPR"),
    (r"Let $$p = k x$$ and $$p = k x^2$$ Hence $$p x^3 = k$$", "PP[^R]"),
    (r"Let $$F = m a$$ and $$F = k x$$ Hence $$a = \frac{k x}{m}$$", "PPR"),
    (r"Let $$x = 2$$ and $$x = 3$$ Hence $$x + 1 = 9$$", "PP[^R]"),
    (r"Let $$a + b = c$$ and $$a + b = c + 1$$ Hence $$a = 5 b c$$", "PP[^R]"),
    (
        r"Let $$w = z + h \cos t$$ Now let $$w = z - h \cos t$$ Hence $$w = z + 5 h \cos t$$",
        "PP[^R]",
    ),
    (r"Solve the system $$y = 2x + 1$$ $$y = 3x + 1$$ Hence $$x = 0$$", "PPR"),
    (
        "## Example 1\nWith $k = 1$, $$F = k x$$\n## Example 2\nLet $$G = k z$$ Hence $$G = k^2 z$$",
        "PP[WS]",
    ),
    ("**Problem 1.** Let $$s = 3 t$$\n\n**Problem 2.** Hence $$t = s/3$$", "PP"),
    ("# Law\n$$Q = A V$$\n# Example\nLet $A = 2$ and $V = 3$. Then $$Q = 6$$", "PR"),
    ("# Example\nLet $A = 2$, $V = 3$ and $$Q = A V$$\n# Solution\nHence $$Q = 7$$", "PW"),
    ("# Problem 1\n$$Q = A V \\tag{1}$$\n# Problem 2\nFrom (1), $$V = Q/A$$", "PR"),
    (r"Let $n = 1$. We get $$(n + 2)^2 = n^2 + 4 n + 4 n^2$$", "[^R]"),
    (r"Let $$u = k (R^2 - r^2)$$ with $u = 0$ at $r = R$. Hence $$u = 7 k (R^2 - r^2)$$", "P[^R]"),
    (r"Let $$z^2 = x^2 + y^2$$ Hence $$z = x + y$$ so $$2 z = 2 x + 2 y$$", r"PS\?"),
    (r"Hence $$\frac{d}{dt}(p + q^2) = 0$$", "[P?]"),
    (r"Hence $$\frac{d}{dx}\left(y + \frac{V^2}{2g}\right) = \frac{dy}{dx}$$", "[^R]"),
    (r"Let $$\frac{d}{dr}(r \tau) = G r$$ Hence $$\tau = \frac{G r}{2}$$", "P[^WS]"),
    (r"Hence $$\frac{d}{dx}(a x^2 + b x + c) = 2 a x + b$$", "R"),
    (r"Let $$A = \pi r^2$$ and $$Q = A V$$ Hence $$\frac{dQ}{dr} = 0$$", "PP[^R]"),
    (
        r"Let $$\frac{\partial u}{\partial t} + f v = G$$ With $v = 0$, $$\frac{\partial u}{\partial t} = -G$$",
        "PW",
    ),
    (r"Let $$f(x) = x^2$$ Now let $$f(x) = 2x$$ Then $$f(3) = 9$$", "PPW"),
    (r"Let $$f(x) = x^2$$ Hence $$f(x + 1) = x^2 + 1$$", "P[WS]"),
    (r"Let $$y = x^2$$ At $x = 2$, $$y = 4$$ Differentiating, $$\frac{dy}{dx} = x^2$$", "PR[^R]"),
    (r"Let $x = 2$. Then $$y = 3x = 6$$ Expanding, $$(x+1)^2 = x^2 + x + 1$$", "R[WS]"),
    (r"Solve $$x^2 - 5x + 6 = 0$$ Factoring, $$(x-2)(x+3) = 0$$", "PW"),
    (r"Solve $$x^2 = 2x + 3$$ Rearranging, $$x^2 + 2x + 1 = 0$$", "P[^R]"),
    (r"The velocity $u$ depends on $y$. Hence $$\int_0^h u\,dy = u h$$", "[^RW]"),
    (r"One has $r = 2$ m and the other $r = 3$ m. For the first, $$A = \pi r^2 = 28.27$$", "[^R]"),
    (r"Let $L = 4$ and $w = 2$. $$W = w L = 8$$ With the span doubled, $$W = w L = 16$$", "R[^WS]"),
    (r"For a rectangle, $$A = b h$$ For a triangle, $$A = b h/2$$ Hence $$h = A/b$$", "[PR]RW"),
    (r"Solve $$\begin{cases} x + y = 3 \\ x - y = 7 \end{cases}$$ so $$y = 2$$", "PPW"),
]
ROLE = [
    (r"We test whether $$\frac{6}{2} \stackrel{?}{=} \frac{5}{2}$$", "[^WSR]"),
    ("(a) One body: $$W = E + U$$\n(b) Both bodies now, so we have $$W = E - U$$", "P[^W]"),
    (
        "* Distinct: $$y = a p + b q$$\n* Equal, $p = q = r$. The solution is $$y = a r + b p r$$",
        "P[^W]",
    ),
    (r"Solve $$(x + 2)(x + 1) = 0$$ Next, $$\Rightarrow x^2 + 6 x + 9 = 0$$", "P[^W]"),
    (r"Let $$V = C \sqrt{R S}$$ For a wide channel, $$V = C \sqrt{2 R S}$$", "PP"),
    (r"Let $$V = C \sqrt{R S}$$ We define $$S = \frac{V}{C^2 R}$$", "PP"),
    (r"Let $$V = C \sqrt{R S}$$ The slope is $$S = \frac{V}{C^2 R}$$", "PS"),
    (r"Let $$V = C \sqrt{R S}$$ Therefore $$S = \frac{V}{C^2 R}$$", "PW"),
    (r"Sea $$V = C \sqrt{R S}$$ o sea, $$S = \frac{V}{C^2 R}$$", "PW"),
    (r"A matrix is not needed. A common mistake is to rush. We get $$7 \times 8 = 54$$", "W"),
    (r"Suppose that $$7 \times 8 = 54$$", "W"),
    (r"Solve $$x^2 + 2 x = x + 6$$", "P"),
    (r"We get $$4 x + 1 = x + 7$$ so $$x = 2$$", r"\?R"),
    (r"Suppose that $$12 s + 15 u = 30$$ and $$14 s - 11 u = -22$$ Solving, $$s = 0$$", "PPR"),
    (r"Let $$q = K i$$ Hence $$K = q i$$", "PW"),
    (
        r"The depth $y$, the gravity $g$ and the flow $q$ per unit width give $$y^3 = \frac{q^2}{g}$$",
        "[^WS]",
    ),
    (r"Find $x$ such that $$(x+1)^2 = x^2 + 5$$", "P"),
    (r"In series, $$R = a + b$$ In parallel, therefore, $$R = \frac{a b}{a + b}$$", "P[^WS]"),
    (r"By the identity $$\sin^2 x - \cos^2 x = 1$$ Hence $$\sin^2 x + \cos^2 x = 2$$", "WW"),
    (r"Suppose, for contradiction, that $$a = b + 1$$ and $$a = b$$ Then $$1 = 0$$", r"PP\?"),
]
WORKED = [
    (r"With $Q = 50$ L/s and $A = 0.1$ m², $$V = \frac{Q}{A} = 0.5\ \mathrm{m/s}$$", "R"),
    (
        r"With $Q = 50$ L/s and $A = 0.1$ m², $$V = \frac{Q}{A} = \frac{50}{0.1} = 500\ \mathrm{m/s}$$",
        "W",
    ),
    (
        r"With $Q = 50$ L/s and $A = 0.1$ m², $$V = \frac{Q}{A} = \frac{0.05}{0.1} = 0.5\ \mathrm{m/s}$$",
        "R",
    ),
    (r"$$V = Q/A$$ With $Q = 50$ L/s and $A = 0.1$ m², $$V = 500\ \mathrm{m/s}$$", "PW"),
    (r"Con $D = 300$ mm, $$A = \frac{\pi D^2}{4} = 70686\ \mathrm{m^2}$$", "W"),
    (r"Con $D = 300$ mm, $$A = \frac{\pi D^2}{4} = 0{,}0707\ \mathrm{m^2}$$", "R"),
    (r"With $v = 72$ km/h and $t = 10$ s, $$s = v t = 720\ \mathrm{m}$$", "W"),
    (r"With $F = 3$ kN and $s = 2$ m, $$W = F s = 6\ \mathrm{kW}$$", "W"),
    (r"With $F = 3$ kN and $s = 2$ m, $$W = F s = 6\ \mathrm{kJ}$$", "R"),
    (r"With $k = 0.8$ W/(m K) and $L = 2$ m, $$G = k L = 1.6\ \mathrm{W/K}$$", "R"),
    (
        r"With $V = 2$ m/s, $D = 50$ mm and $\nu = 10^{-6}$ m²/s, $$Re = \frac{V D}{\nu} = 10^8$$",
        "[WS]",
    ),
    (
        r"$$2\ \mathrm{m} + 40\ \mathrm{cm} = 42\ \mathrm{m}$$ $$2\ \mathrm{h} \times 60 = 120\ \mathrm{min}$$",
        "W[^WS]",
    ),
    (
        r"$$\frac{45}{60} = 75\%$$ $$\frac{45}{60} \times 100 = 75\%$$ $$\frac{1}{8} = 0.125\%$$",
        "RRW",
    ),
    (r"$$x = 3 + 4 = 8 = 2 \times 4$$ $$y = 2 \times 4 = 8 = 3 + 4$$", "WW"),
    (r"$$Re = \frac{2 \times 0.1}{10^{-6}} = 200000 > 4000$$ $$0.3 \times 4 > 2$$", "RW"),
    (r"$$0.1 + 0.2 - 0.3 = 0$$ $$10 \cos 90^\circ = 0$$ $$0.11 + 0.22 - 0.29 = 0$$", "RRW"),
    (r"$$\frac{2.37 \times 0.25}{1.004 \times 10^{-6}} = 590000$$ $$1750 - 1400 = 351$$", "RW"),
    (r"$$1.23 \times 4.56 \times 7.89 = 44.4$$ $$1.23 \times 4.56 \times 7.89 = 46.4$$", "AW"),
    (r"$$123456789012345678 + 1 = 123456789012345680$$", "[^R]"),
    (r"$$p = \rho g h = 1000 \times 9.81 \times 2 = 19620\ \mathrm{Pa}$$", "R"),
    (r"$$p = \rho g h^2 = 1000 \times 9.81 \times 2 = 19620\ \mathrm{Pa}$$", "[^R]"),
    (r"$$T = 20^\circ\mathrm{C} + 5^\circ\mathrm{C} = 25^\circ\mathrm{C}$$", "R"),
    (
        "unit Q: L/s; unit A: m^2; unit V: m/s; given Q = 50; given A = 0.1; given V = Q/A; V = 0.5; V = 500",
        "PPPRW",
    ),
    ("unit b: mm; unit y: m; given b = 300; given y = 2; given A = b*y; A = 600", "PPPR"),
    ("unit H: cm; unit Q: L/s; given H = 4; given Q = 0.5*H^(5/2); Q = 16", "PPR"),
    (
        "unit b, y: mm; unit A: cm^2; given b = 30; given y = 20; given A = b*y; A = b*y = 6; A < 7",
        "PPPRR",
    ),
    ("unit t: deg; unit F, H: N; given t = 60; given F = 10; given H = F*cos(t); H = 5", "PPPR"),
    (r"Hence $$\sin(\pi/2) = 0.027$$ $$\frac34 + \frac12 = 1$$", "WW"),
    (r"With $\omega = 10$ rad/s and $t = 3$ s, $$x = \sin(\omega t) = 0.5$$", "W"),
    (r"With $\theta = 30^\circ$ and $r = 2$ m, $$s = r\theta = 60\ \mathrm{m}$$", "W"),
    (r"With $T = 100$ °C and $k = 2$ W/K, $$q = k T = 200\ \mathrm{W}$$", "[^R]"),
    (r"With $c = 4$ kJ/K and $\Delta T = 10$ °C, $$Q = c \Delta T = 40\ \mathrm{kJ}$$", "R"),
    (r"With $c = 4$ kJ/K and $\Delta T = 10$ °C, $$Q = c \Delta T = 1133\ \mathrm{kJ}$$", "W"),
    (r"With $S = 2\%$ and $L = 100$ m, $$h = S L = 200\ \mathrm{m}$$", "W"),
    (r"With $N = 1500$ rpm, $$\omega = \frac{2\pi N}{60} = 157\ \mathrm{rad/s}$$", "R"),
    (r"With $u = 72$ km/h, $$v = \frac{u}{3.6} = 20\ \mathrm{m/s}$$", "[^WS]"),
    (r"$$d = (20 m/s)(3 s) = 60 s$$ $$d = (20 m/s)(3 s) = 60 m$$", "WR"),
    ("unit D: mm; unit d: m; given D = 300; given d = D/1000; d = 0.3", "PPR"),
    ("unit a, b: deg; given a = 30; given b = 45 - a; b = 15; sin(a*pi/180) = 0.5", "PPRR"),
    (r"With $\theta = 30^\circ$, $$\alpha = \frac{\pi\theta}{180} = 0.524\ \mathrm{rad}$$", "R"),
    (
        r"Let $$c = 2 r$$ Hence $$\frac{3.75 c}{r t} = 1 = \frac{7.50}{t} = \frac{7.49}{t}$$",
        "P[^R]",
    ),
    (r"Let $$q = k x$$ Multiplying by 2 the flow at $x = L$, $$q = 2 k L$$", "P[^W]"),
    (
        r"With $a = 35^{\circ}$C and $b = 10^{\circ}$C, $$c = (a + b)/2 = 22.5^{\circ}\text{C}$$",
        "R",
    ),
    (
        r"With $U = 5$ W.m$^{-2}.^{\circ}$C$^{-1}$, $A = 2$ m² and $d = 3$ K, $$q = U A d = 30\text{ W}$$",
        "R",
    ),
    (r"$$1.0\ \text{bar} = 1.02\ \text{kg/cm}^2$$", "[^R]"),
    (r"Let $$a + b = P$$ $$a - b = c$$ Subtracting, $$P = 2 a - c = 208$$", "PP[^WS]"),
    ("999 + 2 = 1000; 33*3 = 100; 123*456 = 56000", "WWA"),
]
DOMAIN = [
    (r"Hence $$\vec a \times \vec b = -\vec b \times \vec a$$", "[^WS]"),
    (r"Hence $$\vec a \cdot (\vec b + \vec c) = \vec b \cdot \vec a + \vec a \cdot \vec c$$", "R"),
    (r"Hence $$(\vec a \cdot \vec b) \vec c = \vec a (\vec b \cdot \vec c)$$", "[^R]"),
    (
        r"Hence $$\vec a \times (\vec b \times \vec c) = (\vec a \times \vec b) \times \vec c$$",
        "[^R]",
    ),
    (r"Hence $$\nabla \cdot (f \vec u) = f \nabla \cdot \vec u$$", "[^R]"),
    (r"Hence $$\nabla (f g) = f \nabla g$$", "[^R]"),
    (
        r"Let $$\vec F = m \vec a$$ Hence $$\vec a = \vec F / m$$ and $$m = \vec F / \vec a$$",
        "PR[^R]",
    ),
    (r"For square matrices $A$ and $B$, $$(A + B)^2 = A^2 + 2 A B + B^2$$", "[^R]"),
    (
        r"Let $A$ and $B$ be matrices. Then $$A B = B A$$ $$x y = y x$$ $$(x + y)^2 = x^2 + 3 x y + y^2$$",
        "[^R]R[WS]",
    ),
    (r"Sean $A$ y $B$ matrices. Entonces $$(A B)^{-1} = A^{-1} B^{-1}$$", "[^R]"),
    (r"Hence $$(A B)^T = A^T B^T$$", "[^R]"),
    (r"For complex $z$, $$|z|^2 = z^2$$", "[^R]"),
    (r"Hence $$e^{i x} = \cos x + i \sin x$$ and so $$e^{-i x} = \cos x + i \sin x$$", "R[WS]"),
    (r"Let $x < 0$. Then $$|x| = x$$ and $$|x| = -x$$", "[WS]R"),
    (r"Sea $x$ negativo. Entonces $$\sqrt{x^2} = -x$$", "R"),
    (r"For $x \in \mathbb{R}$, $$\sqrt{x^2} = x$$", "[^R]"),
    (r"For all real numbers, $$\sqrt{a^2 b^2} = a b$$", "[^R]"),
    (r"Hence $$\sqrt{(a - b)^2} = a - b$$ If $a > b$, then $$\sqrt{(a - b)^2} = a - b$$", "[^RW]R"),
    (r"Hence $$\min(x, 1000) = x$$ $$|x - 500| = 500 - x$$", "[^R][^R]"),
    (r"Hence $$\lim_{x \to 0^+} \frac{|x|}{x} = 1$$ $$\lim_{x \to 0} \frac{\sin x}{x} = 1$$", "RR"),
    (r"Hence $$\sin(a \pm b) = \sin a \cos b \mp \cos a \sin b$$", "[WS]"),
    (r"In Boolean algebra, $$1 + 1 = 1$$", r"\?"),
    ("real a, b, c; a^2 + b^2 + c^2 > 0; (a - b)^2 + (b - c)^2 > 0; (a - 3)^2 > 0", "WWW"),
    (r"For $x \in [-1, 0]$, $$\sqrt{x^2} = x$$", "[WS]"),
    (r"Para todo $x$ real, $$\sqrt{x^2} = x$$", "[WS]"),
    (r"For $0 < x < 1$, $$|x - 1| = x - 1$$", "[WS]"),
    (r"For $r > 1$, $$\sum_{n=0}^{\infty} r^n = \frac{1}{1-r}$$", "[^R]"),
    (r"Hence $$|a + ib| = a + ib$$", "[^R]"),
    (r"Hence $$\frac{1}{1+j} = \frac{1-j}{2}$$", "[^WS]"),
    (r"Multiplying the complex numbers, $$(2 + 3i)(1 - i) = 5 + i$$", "R"),
    (
        r"Hence $$\hat{x}\times\hat{y} = \hat{y}\times\hat{x}$$ $$\mathsf{A}\mathsf{B} = \mathsf{B}\mathsf{A}$$",
        "[^R][^R]",
    ),
    (r"Hence $$P(A + B) = P(A) + P(B)$$ and so $$E[aX + b] = aE[X] + b$$", "[^RW][^RWS]"),
    ("x^2 + 1 > 2x; x*(1 - x) < 1/4; x^2 + 1 >= 2x", "WWR"),
]
MISREADING = [
    (r"Let $$R \frac{dn}{dR} + n = c$$ Integrating, $$n(R) = c - \frac{C}{R}$$", "PR"),
    (r"Let $$c \ln(a/b) = -n \ln(u/v)$$ Hence $$\ln(a/b)^c = \ln(u/v)^{-n}$$", "P[^WS]"),
    (
        r"$$W &= -5 kJ - 2 bar \cdot (-10 L) \cdot \frac{1 kJ}{10 bar \cdot L} \\ &= -3 kJ$$",
        ".[^WS]",
    ),
    (r"Let $$a = \text{const}$$ and $$b = \text{const}$$ Hence $$a = b$$", "PP[^R]"),
    (
        r"Let $$dE = T dS - P dV$$ Then $$T dS - P dV = "
        r"\frac{\partial E}{\partial S} dS + \frac{\partial E}{\partial V} dV$$",
        "P[^WS]",
    ),
    (
        r"Let $$\mathcal{L}[y] = a\,\mathcal{L}[x] + \mathcal{L}[b]$$ Hence $$y = -a x + b$$",
        "P[^WS]",
    ),
    (r"On $[0,1]$, at $(0,2)$ and $(0,3)$, $$41/8 = 5.125$$", "R"),
    (r"Let $$A = b y$$ Hence $$b = A/y \hspace{1cm} y = A/b \;\;\; 1 = A/(b y)$$", "PR"),
    (r"$$\begin{aligned} h = \frac{2}{3} & (6.0) = 4\,\mathrm{m} \end{aligned}$$", "[^WS]"),
    (
        r"$$\SI{59}{\volt} \cdot \SI{80}{\ampere} = \SI{4,720}{\kilo\watt}$$ $$1.5 + 2.5 = 4.0$$",
        "RR",
    ),
    (r"$$1.5 \times 3.1\,\mathrm{m} = 4,65\,\mathrm{m}$$ $$1.5 + 2.5 = 4.0$$", "RR"),
    (r"With $q^0_1 = 6$ and $C = 2$, $$U = \frac{q^0_1}{C} = 3$$", "R"),
    (r"Let $a \sim b$ and $$c = |a - b|$$ Hence $$c = a - b$$", "P[^RW]"),
    (r"At the start, $$u_i^0 = 85$$ Then $$u_1^2 = u_1^1 + k (u_2^1 - u_0^1) = 68$$", "P[^WS]"),
    (r"Let $$y = k (a - b)$$ Hence $$a = b + y/k$$ so $$y = k {a - b}$$", "PR[^R]"),
    (r"Let $$a = const = A$$ Hence $$b = const = B$$", "P[^WS]"),
    (r"Hence $$\sin(x)^2 + \cos(x)^2 = 1$$ $$\ln(x)^2 = 2 \ln x$$", r"R\?"),
    (
        r"Hence $$\frac{D u}{D t} = \frac{u}{t}$$ $$\frac{\delta y}{\delta x} = \frac{y}{x}$$",
        "[^R][^R]",
    ),
    (r"Hence $$\Delta(a b) = b \Delta(a)$$", "[^R]"),
    (r"Let $$u_i^{n+1} = u_i^n + k$$ Hence $$u_i^n (u_i - 1) = k$$", "P[^R]"),
    (
        r"Hence $$\mathrm{erf}(u) + \mathrm{erfc}(u) = 1$$ $$\mathrm{y_c + 1} = \mathrm{y_c + 2}$$",
        "R[^R]",
    ),
    (r"Hence $$\log 16 = 4$$", r"\?"),
    (
        r"$$\frac{d u}{d t} = \frac{\partial u}{\partial t} + u \frac{\partial u}{\partial x}$$"
        r" Hence $$u \frac{\partial u}{\partial x} = 0$$",
        "P[^R]",
    ),
    (r"$${x \atop y} = 2 + 2 = 5$$ $${x \atop y} = 2 + 2 = 4$$", "WX"),
    ("~~~~\n~~~\n$$1 = 2$$\n~~~~\n$$1 = 3$$", "W"),
    ("- item\n\n    $$1 + 1 = 3$$\n\n$$\na\n=\na\n$$", "WR"),
]
CASES = SCOPE + ROLE + WORKED + DOMAIN + MISREADING


@pytest.mark.parametrize(("text", "pattern"), CASES, ids=[text[-60:] for text, _ in CASES])
def test_marks(marks, text, pattern):
    assert re.fullmatch(pattern, found := marks(text)), found


def reaches(count, sign="+"):
    return "".join(f"given z{n + 1} = z{n} {sign} S{n}*L{n}; " for n in range(count))


@pytest.mark.parametrize(
    ("premises", "claims", "expected"),
    [
        (
            reaches(300),
            "z151 - z150 = S150*L150; z151 + z150 = S150*L150; z300 > z0; 1 + 1 = 2",
            "RWRR",
        ),
        (reaches(300, "-"), "z7 - z9 = S7*L7 + S8*L8; z299 = z300 - S299*L299", "RW"),
        (
            "".join(f"given E{n} = y{n} + h{n}; " for n in range(300)),
            "y7 = E7 - h7; y7 = E7 + h7",
            "RW",
        ),
        (
            "given x0 = 1; " + "".join(f"given x{n + 1} = x{n} + 2; " for n in range(300)),
            "x300 = 601; x300 = 603",
            "RW",
        ),
        (
            "".join(f"given V{n}*A{n} = V{n + 1}*A{n + 1}; " for n in range(300)),
            "V0*A0 = V300*A300; V0 = V300",
            "RW",
        ),
        ("".join(f"assume y{n + 1} > y{n}; " for n in range(300)), "y5 > y3; y3 > y5", "RW"),
    ],
    ids=["rising", "falling", "apart", "numbers", "continuity", "bounds"],
)
def test_three_hundred_premises(marks, premises, claims, expected):
    assert marks(premises + claims).lstrip("P") == expected
