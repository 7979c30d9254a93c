"""Standing waves whose streamlines curve: the undular jump, and solitary and cnoidal waves."""

import sympy as sp
from sympy import Derivative, Integral, cos, sin, sqrt, tanh

from derive.builder import Derivation, equal
from derive.catalogue import relation
from derive.meanings import ACUTE, ANY, Range, symbol
from derive.symbols import S0, E, Fr1, f, g, q, x, y, y1, z
from derive.topics.varied_flow import Sf, yx
from units.dimensions import L as METRE
from units.kinds import ACCELERATION, ANGLE, AREA, LENGTH, RATIO, VELOCITY, unnamed

# fmt: off
yxx = symbol("yxx", unnamed(METRE**-1), "curvature", "curvature of the surface", "curvatura de la superficie", ANY, latex="y''")
yxxx = symbol("yxxx", unnamed(METRE**-2), "curvature_gradient", "rate of change of that curvature", "derivada de esa curvatura", ANY, latex="y'''")
wz = symbol("wz", VELOCITY, "vertical_velocity", "velocity away from the bed", "velocidad normal al fondo", ANY, latex="w_z")
az = symbol("az", ACCELERATION, "vertical_acceleration", "acceleration away from the bed", "aceleración normal al fondo", ANY, latex="a_z")
Mq = symbol("Mq", AREA, "unit_force", "specific force per unit width", "fuerza específica por unidad de ancho", latex="M_q")
Mx = symbol("Mx", LENGTH, "unit_force_gradient", "rise in that force for each length downstream", "aumento de esa fuerza por unidad de longitud", ANY, latex="M_q'")
Ex = symbol("Ex", RATIO, "energy_rise", "rise in specific energy for each length downstream", "aumento de energía específica por unidad de longitud", ANY, latex="E_x")
y_crest = symbol("y_crest", LENGTH, "crest_depth", "depth at the crest", "tirante en la cresta", latex="y_m")
y_trough = symbol("y_trough", LENGTH, "trough_depth", "depth at the trough", "tirante en el valle", latex="y_v")
y_root = symbol("y_root", LENGTH, "third_depth", "the cubic's least root, which the surface never reaches", "la menor raíz de la cúbica, que la superficie no alcanza", latex="y_r")
k_wave = symbol("k_wave", unnamed(METRE**-1), "wave_number", "inverse of the wave's length scale", "inverso de la escala de longitud de la onda", latex="k_w")
m_wave = symbol("m_wave", RATIO, "elliptic_parameter", "parameter of the elliptic functions", "parámetro de las funciones elípticas", Range(high=1.0), latex="m_w")
phase = symbol("phase", ANGLE, "phase", "Jacobi's amplitude, zero at a crest", "amplitud de Jacobi, nula en una cresta", ACUTE, latex=r"\phi_w")
phase_x = symbol("phase_x", unnamed(METRE**-1), "phase_gradient", "growth of that amplitude downstream", "crecimiento de esa amplitud aguas abajo", latex=r"\phi_w'")
x_crest = symbol("x_crest", LENGTH, "crest_station", "distance to the crest", "distancia a la cresta", latex="x_m")
x_trough = symbol("x_trough", LENGTH, "trough_station", "distance to the trough after it", "distancia al valle que le sigue", latex="x_v")
x_break = symbol("x_break", LENGTH, "breaking_station", "distance at which the surface first breaks", "distancia a la que rompe primero la superficie", latex="x_r")
L_wave = symbol("L_wave", LENGTH, "wavelength", "distance from one crest to the next", "distancia de una cresta a la siguiente", latex="L_w")
n_wave = symbol("n_wave", RATIO, "wave", "which wave, counted from 1", "número de la onda, desde 1", Range(1, 100, True, True), latex="N_w")
# fmt: on


def _along(expression: sp.Expr) -> sp.Expr:
    """The derivative downstream, by the chain rule."""
    pairs = (y, yx), (yx, yxx), (yxx, yxxx)
    return sp.Add(*(rate * Derivative(expression, s) for s, rate in pairs if expression.has(s)))


@relation(
    "undular-jump",
    "Energy and momentum where the streamlines curve, and the waves that follow",
    "Energía y cantidad de movimiento con líneas de corriente curvas, y las ondas que resultan",
    after="Serre (1953); Castro-Orgaz, Roldán and Dolz (2015)",
    example={"q": 0.093, "y": 0.1, "yx": 0.05, "yxx": 0.5},
)
def undular_jump(d: Derivation) -> None:
    rise = d.law(
        equal(wz, q * yx * z / y**2),
        why="mass: with one velocity q/y over the depth, each streamline keeps its share of that depth",
        es="la masa: con una sola velocidad q/y en el tirante, cada línea de corriente conserva su fracción de él",
    )
    d.define(
        equal(az, q / y * _along(rise.rhs) + rise.rhs * Derivative(rise.rhs, z)),
        why="the acceleration of the water as it follows them",
        es="la aceleración del agua al seguirlas",
    )
    lift = d.evaluate(tidy=sp.factor, why="differentiate", es="se deriva")
    pressure = z * (1 + lift.rhs / g)
    with d.part("Momentum and energy", "Cantidad de movimiento y energía"):
        d.law(
            equal(Mq, Integral(q**2 / (g * y**2) + pressure, (z, 0, y))),
            why="momentum flux and pressure; each layer presses with g + a on the height z below it",
            es="flujo de cantidad de movimiento y presión; cada capa carga con g + a sobre la altura z bajo ella",
        )
        force = d.evaluate(
            show=y**2 / 2 + q**2 / (g * y) * (1 + (y * yxx - yx**2) / 3),
            why="the momentum form",
            es="la forma de cantidad de movimiento",
        )
        d.define(
            equal(E, Integral(z + pressure + (q**2 / y**2 + rise.rhs**2) / (2 * g), (z, 0, y)) / y),
            why="the mean of the elevation, the pressure head and the velocity head",
            es="la media de la elevación, la carga de presión y la de velocidad",
        )
        energy = d.evaluate(
            show=y + q**2 / (2 * g * y**2) * (1 + (2 * y * yxx - yx**2) / 3),
            why="the energy form; the surface stops, and breaks, where E falls to y",
            es="la forma de energía; la superficie se detiene, y rompe, donde E baja hasta y",
        )
        d.system(energy, force)
        d.solve(
            yxx,
            on=energy,
            show=3 * g * y * (E - y) / q**2 + (yx**2 - 3) / (2 * y),
            why="the curvature, to be integrated",
            es="la curvatura, para integrarla",
        )
        curvature = d.result("curvature")
    with d.part("Along the channel", "A lo largo del canal"):
        d.define(
            equal(Ex, _along(energy.rhs)), why="the change of energy", es="el cambio de energía"
        )
        gain = d.evaluate(tidy=sp.factor, why="differentiate", es="se deriva")
        d.define(equal(Mx, _along(force.rhs)), why="the change of force", es="el cambio de fuerza")
        same = d.evaluate(
            using=[gain],
            show=y * Ex,
            why="so the two forms say the same",
            es="así que las dos formas dicen lo mismo",
        )
        newton = d.law(
            equal(Mx, y * (S0 - Sf)),
            why="weight drives the flow and friction holds it back",
            es="el peso impulsa el flujo y la fricción lo frena",
        )
        d.substitute(newton, on=same, why="put that in", es="se sustituye")
        balance = d.solve(Ex, why="the energy equation", es="la ecuación de la energía")
        friction = d.empirical(
            equal(Sf, f * q**2 / (8 * g * y**3)),
            why="Darcy and Weisbach's friction, in a wide channel",
            es="la fricción de Darcy y Weisbach, en un canal ancho",
        )
        d.result("friction", friction)
        d.result("gain", d.substitute(friction, on=balance, why="with it", es="con ella"))
    with d.part("The first integral", "La primera integral"):
        d.substitute(
            curvature,
            on=force,
            why="on a level bed with no friction, energy and force are both constant",
            es="en un fondo horizontal sin fricción, la energía y la fuerza son constantes",
        )
        d.solve(
            yx**2,
            show=3 * g / q**2 * (q**2 / g - 2 * Mq * y + 2 * E * y**2 - y**3),
            why="the square of the slope is a cubic in the depth",
            es="el cuadrado de la pendiente es una cúbica en el tirante",
        )
        d.result("first integral")


@relation(
    "solitary-wave",
    "The one wave that can stand on a supercritical stream, and when it breaks",
    "La única onda que puede quedar fija en una corriente supercrítica, y cuándo rompe",
    after="Rayleigh (1876), Serre (1953)",
    example={"y1": 0.1, "Fr1": 1.2, "x": 0.1},
)
def solitary_wave(d: Derivation) -> None:
    d.assume(Fr1 > 1, why="the stream is supercritical", es="la corriente es supercrítica")
    cubic = d.recall(
        "undular-jump", "first integral", why="the first integral", es="la primera integral"
    )
    head = y1 * (1 + Fr1**2 / 2)
    far = d.define(
        equal(E, head),
        equal(Mq, y1**2 * (1 + 2 * Fr1**2) / 2),
        equal(q**2, g * Fr1**2 * y1**3),
        why="far from the wave the stream is parallel",
        es="lejos de la onda la corriente es paralela",
    )
    slope = d.substitute(
        far,
        on=cubic,
        show=3 * (y - y1) ** 2 * (Fr1**2 * y1 - y) / (Fr1**2 * y1**3),
        why="the stream's depth is a double root",
        es="el tirante de la corriente es raíz doble",
    )
    sizes = d.define(
        equal(y_crest, Fr1**2 * y1),
        equal(k_wave, sqrt(3 * (Fr1**2 - 1)) / (2 * Fr1 * y1)),
        why="the other root is the crest; name the scale of length too",
        es="la otra raíz es la cresta; se nombra también la escala de longitud",
    )
    shape = d.define(
        equal(y, y_crest - (y_crest - y1) * tanh(k_wave * x) ** 2),
        why="try a sech² hump, with x from its crest",
        es="se prueba una loma en sech², con x desde su cresta",
    )
    d.system(sizes, shape)
    d.define(equal(yx, Derivative(shape.rhs, x)), why="its slope", es="su pendiente")
    d.evaluate(why="differentiate", es="se deriva")
    d.apply(
        lambda side: side**2,
        sizes,
        shape,
        show=slope.rhs,
        why="it satisfies the first integral",
        es="satisface la primera integral",
    )
    with d.part("The breaking limit", "El límite de rotura"):
        d.law(
            equal(head, y_crest),
            why="the crest breaks when it takes all the stream's energy",
            es="la cresta rompe cuando toma toda la energía de la corriente",
        )
        d.substitute(sizes, why="put in its depth", es="se sustituye su tirante")
        d.result("breaking", d.solve(Fr1, why="the limit", es="el límite"))


@relation(
    "cnoidal-wave",
    "A train of equal standing waves",
    "Un tren de ondas estacionarias iguales",
    after="Benjamin and Lighthill (1954)",
    example={"q": 0.093, "y_crest": 0.12, "y_trough": 0.1, "phase": 0.5},
)
def cnoidal_wave(d: Derivation) -> None:
    d.assume(
        y_trough < y_crest,
        y_root < y_trough,
        why="the cubic has three roots, and the surface swings between the upper two",
        es="la cúbica tiene tres raíces, y la superficie oscila entre las dos mayores",
    )
    cubic = d.recall(
        "undular-jump", "first integral", why="the first integral", es="la primera integral"
    )
    sums = d.define(
        equal(E, (y_crest + y_trough + y_root) / 2),
        equal(Mq, (y_crest * y_trough + y_root * (y_crest + y_trough)) / 2),
        why="its coefficients, from its roots",
        es="sus coeficientes, a partir de sus raíces",
    )
    third = d.define(
        equal(y_root, q**2 / (g * y_crest * y_trough)),
        why="their product is the cube of the critical depth",
        es="su producto es el cubo del tirante crítico",
    )
    factors = d.substitute(
        sums,
        on=cubic,
        using=[third],
        show=3 * g * (y_crest - y) * (y - y_trough) * (y - y_root) / q**2,
        why="in factors",
        es="en factores",
    )
    shape = d.define(
        equal(y, y_trough + (y_crest - y_trough) * cos(phase) ** 2),
        equal(m_wave, (y_crest - y_trough) / (y_crest - y_root)),
        equal(k_wave, sqrt(3 * g * (y_crest - y_root)) / (2 * q)),
        why="measure the swing by an angle, and name two groups",
        es="se mide la oscilación con un ángulo y se nombran dos grupos",
    )
    d.system(third, shape)
    d.assume(
        sin(phase) > 0,
        cos(phase) > 0,
        why="between a crest and a trough",
        es="entre una cresta y un valle",
    )
    chain = d.define(
        equal(yx, phase_x * sp.diff(shape.equations[0].rhs, phase)),
        why="the slope, by the chain rule",
        es="la pendiente, por la regla de la cadena",
    )
    d.substitute(chain, shape, on=factors, why="put that in", es="se sustituye")
    d.solve(
        phase_x**2,
        using=[shape],
        show=k_wave**2 * (1 - m_wave * sin(phase) ** 2),
        why="this defines Jacobi's amplitude: the cosine is cn(k x | m), and the wavelength 2 K(m)/k",
        es="esto define la amplitud de Jacobi: el coseno es cn(k x | m), y la longitud de onda, 2 K(m)/k",
    )
