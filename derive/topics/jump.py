"""The hydraulic jump on a level bed."""

import math

import sympy as sp
from sympy import sqrt, tanh

from derive.builder import Derivation, Line, equal
from derive.catalogue import Validity, relation
from derive.meanings import constant, symbol, word
from derive.symbols import (
    A1,
    A2,
    E1,
    E2,
    V1,
    Fr1,
    Fr2,
    L,
    Q,
    b,
    dE,
    g,
    q,
    r,
    x,
    y,
    y1,
    y2,
    zb1,
    zb2,
)
from derive.topics.momentum import momentum_balance
from units.kinds import LENGTH, RATIO

# fmt: off
eta = symbol("eta", RATIO, "relative_loss", "share of the upstream energy that is lost", "fracción perdida de la energía aguas arriba")
Lr = symbol("Lr", LENGTH, "roller_length", "length of the roller", "longitud del remolino", latex="L_r")
# fmt: on

JUMP_KINDS = {
    word("none", "ninguno"): 1.0,
    word("undular", "ondular"): 1.7,
    word("weak", "débil"): 2.5,
    word("oscillating", "oscilante"): 4.5,
    word("steady", "estable"): 9.0,
    word("strong", "fuerte"): math.inf,
}
"""The upstream Froude number up to which each kind of jump forms (Bradley and Peterka, 1957)."""


def upstream_froude(d: Derivation, depth: sp.Symbol = y1) -> Line:
    return d.define(
        equal(Fr1, V1 / sqrt(g * depth)),
        why="the Froude number measures the inflow against the speed of a small wave",
        es="el número de Froude compara la llegada con la celeridad de una onda pequeña",
    )


def depth_ratio(d: Derivation, upstream: sp.Symbol = y1, downstream: sp.Symbol = y2) -> Line:
    return d.define(
        equal(r, downstream / upstream),
        why="name the ratio of the depths",
        es="se nombra la razón entre los tirantes",
    )


@relation(
    "conjugate-depths",
    "Depths on the two sides of a jump in a level rectangular channel",
    "Tirantes a ambos lados de un salto en un canal rectangular horizontal",
    after="Bélanger (1841)",
    example={"y1": 0.4, "Fr1": 3.5, "b": 2.0},
)
def conjugate_depths(d: Derivation) -> None:
    d.assume(y2 > y1, why="the jump raises the surface", es="el salto eleva la superficie")
    balance = momentum_balance(d)
    rectangle = d.define(
        equal(A1, b * y1),
        equal(zb1, y1 / 2),
        equal(A2, b * y2),
        equal(zb2, y2 / 2),
        why="the centroid of a rectangle lies at half its depth",
        es="el centroide de un rectángulo está a la mitad del tirante",
    )
    unit = d.define(
        equal(q, Q / b), why="work with one unit of width", es="se trabaja por unidad de ancho"
    )
    d.result("unit discharge")
    d.substitute(
        rectangle,
        on=balance,
        why="apply the balance to the rectangle",
        es="se aplica el balance al rectángulo",
    )
    d.eliminate(
        Q,
        unit,
        tidy=lambda side: sp.expand(side / b),
        why="put in the unit discharge, and divide by the width",
        es="se introduce el caudal unitario y se divide entre el ancho",
    )
    d.gather(
        tidy=sp.factor,
        why="bring everything to one side, and factor",
        es="se pasa todo a un lado y se factoriza",
    )
    d.divide(
        (y2 - y1) / (2 * g * y1 * y2),
        tidy=sp.cancel,
        why="equal depths are the flow without a jump, so their difference can be cancelled",
        es="tirantes iguales son el flujo sin salto, así que su diferencia se puede cancelar",
    )
    symmetric = d.solve(
        q**2,
        tidy=sp.factor,
        why="what is left is symmetric in the two depths",
        es="lo que queda es simétrico en los dos tirantes",
    )
    d.result("symmetric")

    with d.part("From the upstream depth", "A partir del tirante aguas arriba"):
        inflow = d.law(
            equal(V1, q / y1),
            why="continuity at the upstream section",
            es="continuidad en la sección de aguas arriba",
        )
        froude = upstream_froude(d)
        measured = d.substitute(inflow, why="in terms of the discharge", es="en función del caudal")
        d.result("upstream froude")
        scaled = d.eliminate(
            q,
            measured,
            on=symmetric,
            tidy=lambda side: 2 * side / (g * y1**3),
            why="replace the discharge by the Froude number, and divide by g y1³/2",
            es="se cambia el caudal por el número de Froude y se divide entre g y1³/2",
        )
        ratio = depth_ratio(d)
        d.eliminate(
            y2,
            ratio,
            on=scaled,
            tidy=sp.expand,
            why="this is a quadratic in the ratio",
            es="es una ecuación cuadrática en la razón",
        )
        d.result("quadratic")
        d.solve(
            r,
            tidy=sp.factor,
            why="the negative root is no depth",
            es="la raíz negativa no es un tirante",
        )
        d.result("ratio")
        d.substitute(ratio, why="this is Bélanger's equation", es="esta es la ecuación de Bélanger")
        forward = d.result("downstream")

    with d.part("From the downstream depth", "A partir del tirante aguas abajo"):
        outflow = d.define(
            equal(Fr2, q / (y2 * sqrt(g * y2))),
            why="the Froude number of the outflow, whose velocity is q/y2",
            es="el número de Froude de la salida, cuya velocidad es q/y2",
        )
        d.result("downstream froude")
        d.eliminate(
            q,
            outflow,
            on=symmetric,
            tidy=lambda side: sp.expand(2 * side / (g * y2**3)),
            why="replace the discharge as before, and divide by g y2³/2",
            es="se cambia el caudal como antes y se divide entre g y2³/2",
        )
        backward = d.solve(
            y1,
            tidy=sp.factor,
            why="the positive root is Bélanger's equation with the sections exchanged",
            es="la raíz positiva es la ecuación de Bélanger con las secciones intercambiadas",
        )
        stable = d.rewrite(
            show=4 * Fr2**2 * y2 / (sqrt(1 + 8 * Fr2**2) + 1),
            why="the same without the subtraction, which loses digits when the outflow is slow",
            es="lo mismo sin la resta, que pierde cifras cuando la salida es lenta",
        )
        d.result("upstream", backward, stable=stable)

    d.system(forward, backward, froude, inflow, unit, ratio)


@relation(
    "jump-energy-loss",
    "Head lost in a jump in a level rectangular channel",
    "Carga perdida en un salto en un canal rectangular horizontal",
    after="Bresse (1860)",
    example={"y1": 0.4, "Fr1": 3.5},
)
def jump_energy_loss(d: Derivation) -> None:
    d.assume(y2 > y1, why="the jump raises the surface", es="el salto eleva la superficie")
    energies = d.define(
        equal(E1, y1 + q**2 / (2 * g * y1**2)),
        equal(E2, y2 + q**2 / (2 * g * y2**2)),
        why="specific energy is depth plus velocity head, and the velocity is q/y",
        es="la energía específica es el tirante más la carga de velocidad, que vale q/y",
    )
    d.law(
        equal(dE, E1 - E2),
        why="on a level bed, the head lost is the fall in specific energy",
        es="con fondo horizontal, la carga perdida es la caída de energía específica",
    )
    fall = d.substitute(energies, why="put in both energies", es="se sustituyen ambas energías")
    momentum = d.recall(
        "conjugate-depths",
        "symmetric",
        why="momentum ties the discharge to the two depths",
        es="la cantidad de movimiento liga el caudal con los dos tirantes",
    )
    d.substitute(
        momentum,
        on=fall,
        why="eliminate the discharge; gravity cancels",
        es="se elimina el caudal; la gravedad se cancela",
    )
    d.rewrite(
        tidy=sp.factor,
        why="over one denominator the numerator is a cube: only a rising jump loses energy",
        es="con denominador común el numerador es un cubo: solo un salto que sube pierde energía",
    )
    loss = d.result("loss")

    with d.part("In terms of the Froude number", "En función del número de Froude"):
        belanger = d.recall(
            "conjugate-depths",
            "downstream",
            why="Bélanger's equation",
            es="la ecuación de Bélanger",
        )
        root = sqrt(1 + 8 * Fr1**2)
        d.eliminate(
            y2,
            belanger,
            on=loss,
            show=y1 * (root - 3) ** 3 / (root - 1) / 16,
            why="eliminate the downstream depth",
            es="se elimina el tirante aguas abajo",
        )
        by_froude = d.result("loss by froude")
        share = d.define(
            equal(eta, dE / (y1 * (1 + Fr1**2 / 2))),
            why="compare the loss with the upstream energy, whose velocity head is y1 Fr1²/2",
            es="se compara la pérdida con la energía de llegada, cuya carga de velocidad es y1 Fr1²/2",
        )
        d.substitute(
            by_froude,
            on=share,
            show=(root - 3) ** 3 / ((root - 1) * (2 + Fr1**2)) / 8,
            why="the share that is lost depends on the Froude number alone",
            es="la fracción perdida depende solo del número de Froude",
        )
        relative = d.result("relative loss")

    d.system(loss, belanger, relative)


@relation(
    "jump-length",
    "Length of a jump in a level rectangular channel",
    "Longitud de un salto en un canal rectangular horizontal",
    after="Hager (1992)",
    standing="empirical",
    example={"y1": 0.4, "Fr1": 6.0},
)
def jump_length(d: Derivation) -> None:
    d.assume(Fr1 > 1, why="the inflow is supercritical", es="la llegada es supercrítica")
    d.empirical(
        equal(L, constant("220") * y1 * tanh((Fr1 - 1) / constant("22"))),
        why="a fit to flume tests; close to six downstream depths for Fr1 from 4 to 12",
        es="un ajuste a ensayos en canal; cerca de seis tirantes aguas abajo con Fr1 de 4 a 12",
    )
    d.system(d.result("length"))


@relation(
    "jump-roller",
    "Length of the roller, and the surface along it",
    "Longitud del remolino y superficie a lo largo de él",
    after="Hager, Bremen and Kawagoshi (1990), Hager (1992)",
    standing="empirical",
    valid=(Validity(Fr1, 2, 16),),
    example={"y1": 0.4, "Fr1": 6.0, "x": 5.0},
)
def jump_roller(d: Derivation) -> None:
    roller = d.empirical(
        equal(Lr, y1 * (constant("160") * tanh(Fr1 / constant("20")) - constant("12"))),
        why="a fit to flume tests; the roller ends before the jump does",
        es="un ajuste a ensayos en canal; el remolino termina antes que el salto",
    )
    surface = d.empirical(
        equal(y, y1 + (y2 - y1) * tanh(constant("1.5") * x / Lr)),
        why="the mean surface, at a distance x from the toe",
        es="la superficie media, a una distancia x del pie del salto",
    )
    belanger = d.recall(
        "conjugate-depths", "downstream", why="Bélanger's equation", es="la ecuación de Bélanger"
    )
    d.system(roller, surface, belanger)
