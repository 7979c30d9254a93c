"""The governing equations of every kind of problem, typed from first principles.

Each function takes a problem's data and answers from ``key.json``, in SI and radians, and yields
pairs that must be equal. Nothing here uses thalweg, so it is another route to every answer.
"""

from math import acos, cos, hypot, log, pi, sin, sqrt, tan

from scipy.integrate import quad


def trapezoid(b, m, y):
    """Area, wetted perimeter and top width."""
    return (b + m * y) * y, b + 2 * hypot(y, m * y), b + 2 * m * y


def manning(v, area, perimeter, slope=None):
    return area * (area / perimeter) ** (2 / 3) * sqrt(slope or v.slope) / v.n


def energy(v, y, area):
    return y + (v.discharge / area) ** 2 / (2 * v.gravity)


def force(v, b, m, y):
    return b * y**2 / 2 + m * y**3 / 3 + v.discharge**2 / (v.gravity * trapezoid(b, m, y)[0])


def froude(v, b, m, y):
    area, _, top = trapezoid(b, m, y)
    return v.discharge / area / sqrt(v.gravity * area / top)


def section_geometry(v):
    area, perimeter, top = trapezoid(v.width, v.side_slope, v.depth)
    yield from ((v.area, area), (v.wetted_perimeter, perimeter))
    yield from ((v.hydraulic_radius, area / perimeter), (v.hydraulic_depth, area / top))


def flow_regime(v):
    area, perimeter, _ = trapezoid(0, v.side_slope, v.depth)
    yield v.velocity * area, v.discharge
    yield v.froude_number, froude(v, 0, v.side_slope, v.depth)
    yield v.reynolds, v.discharge / perimeter / v.viscosity
    yield v.regime, 1 + (v.froude_number > 1)


def curved_flow(v):
    yield v.pressure, v.density * v.depth * (v.gravity + v.velocity**2 / v.radius)
    yield v.pressure, v.density * v.gravity * v.pressure_head


def critical_depth(v):
    area = trapezoid(v.width, v.side_slope, v.critical_depth)[0]
    yield froude(v, v.width, v.side_slope, v.critical_depth), 1
    yield v.velocity * area, v.discharge
    yield v.specific_energy, energy(v, v.critical_depth, area)


def alternate_depth(v):
    for depth in (v.depth, v.alternate_depth):
        yield v.specific_energy, energy(v, depth, v.width * depth)
    yield v.froude_number, froude(v, v.width, 0, v.depth)
    yield froude(v, v.width, 0, v.alternate_depth) > 1 > v.froude_number, True


def free_overfall(v):
    yield v.critical_depth, 1.4 * v.brink_depth
    yield froude(v, v.width, 0, v.critical_depth), 1


def step(v):
    over, left = v.downstream_depth, v.specific_energy - v.max_step
    yield v.specific_energy, energy(v, v.depth, v.width * v.depth)
    yield v.specific_energy, v.step + energy(v, over, v.width * over)
    yield froude(v, v.width, 0, 2 * left / 3), 1
    yield froude(v, v.width, 0, over) < 1, True


def choking(v):
    yield v.specific_energy, energy(v, v.depth, v.width * v.depth)
    yield froude(v, v.choking_width, 0, 2 * v.specific_energy / 3), 1
    yield froude(v, v.throat_width, 0, v.critical_depth), 1
    yield energy(v, v.upstream_depth, v.width * v.upstream_depth), 1.5 * v.critical_depth
    yield v.upstream_depth > v.depth, True


def _jump(v, m):
    depths = v.depth, v.downstream_depth
    before, after = (energy(v, y, trapezoid(v.width, m, y)[0]) for y in depths)
    yield tuple(force(v, v.width, m, y) for y in depths)
    yield v.energy_loss, before - after
    yield v.downstream_depth > 2 * v.depth, True


def hydraulic_jump(v):
    yield from _jump(v, 0)
    yield v.upstream_froude, froude(v, v.width, 0, v.depth)


def trapezoidal_jump(v):
    yield from _jump(v, v.side_slope)
    yield v.specific_force, force(v, v.width, v.side_slope, v.depth)


def sloped_jump(v):
    d1, d2 = v.depth, v.downstream_depth
    weight = v.shape_factor * v.length * (d1 + d2) / 2 * sin(v.angle)
    yield v.froude**2 * d1**3 * (1 / d1 - 1 / d2) + weight, (d2**2 - d1**2) * cos(v.angle) / 2
    yield v.length, v.length_ratio * (d2 - d1)
    yield 2 * v.g_factor**2, d2 / d1 * (d2 / d1 + 1)


def oblique_jump(v):
    """With g and the upstream depth both 1."""
    ratio, behind = v.depth_ratio, v.wave_angle - v.deflection
    speed = v.downstream_froude * sqrt(ratio)
    normal = v.froude * sin(v.wave_angle), speed * sin(behind)
    yield normal[0], ratio * normal[1]
    yield normal[0] ** 2 + 1 / 2, ratio * normal[1] ** 2 + ratio**2 / 2
    yield v.froude * cos(v.wave_angle), speed * cos(behind)
    yield v.downstream_froude > 1 and ratio > 1.05, True


def surge(v):
    y1, y2 = v.upstream_depth, v.downstream_depth
    u1, u2 = v.upstream_velocity + v.surge_speed, v.downstream_velocity + v.surge_speed
    yield u1 * y1, u2 * y2
    yield u1**2 * y1 + v.gravity * y1**2 / 2, u2**2 * y2 + v.gravity * y2**2 / 2


def normal_depth(v):
    area, perimeter, _ = trapezoid(v.width, v.side_slope, v.normal_depth)
    yield from ((v.discharge, manning(v, area, perimeter)), (v.discharge, v.velocity * area))
    yield v.froude_number, froude(v, v.width, v.side_slope, v.normal_depth)


def part_full_pipe(v):
    perimeter = v.diameter * acos(1 - 2 * v.depth / v.diameter)
    yield v.area, quad(lambda z: 2 * sqrt(z * (v.diameter - z)), 0, v.depth, epsabs=1e-12)[0]
    yield v.hydraulic_radius, v.area / perimeter
    yield v.uniform_discharge, manning(v, v.area, perimeter)


def critical_slope(v):
    area, perimeter, _ = trapezoid(v.width, 0, v.critical_depth)
    yield froude(v, v.width, 0, v.critical_depth), 1
    yield v.discharge, manning(v, area, perimeter, v.critical_slope)
    yield v.slope_kind, 1 + (v.slope > v.critical_slope)


def best_section(v):
    area, perimeter, top = trapezoid(v.width, v.side_slope, v.depth)
    yield from ((v.discharge, manning(v, area, perimeter)), (v.discharge, v.velocity * area))
    yield top, perimeter - v.width  # each bank is half as long as the surface is wide


def keulegan(v):
    depth = v.hydraulic_radius
    mean = quad(lambda z: 8.5 + log(z / v.roughness) / 0.4, 0, depth, epsabs=1e-11)[0] / depth
    yield v.shear_velocity**2, v.gravity * depth * v.slope
    yield v.velocity, mean * v.shear_velocity
    yield v.friction_factor, 8 / mean**2


def sluice_gate(v):
    depths = v.upstream_depth, v.vena_contracta
    before, after = (force(v, v.width, 0, y) for y in depths)
    yield v.vena_contracta, v.contraction_coefficient * v.opening
    yield tuple(energy(v, y, v.width * y) for y in depths)
    yield v.force, v.density * v.gravity * (before - after)


def drowned_gate(v):
    jet, pool = v.width * v.contraction_coefficient * v.opening, v.upstream_depth
    thrust = v.width * v.depth_at_gate**2 / 2 + v.discharge**2 / (v.gravity * jet)
    yield energy(v, pool, v.width * pool), energy(v, v.depth_at_gate, jet)
    yield thrust, force(v, v.width, 0, v.tailwater)
    yield v.depth_at_gate * v.width > jet, True


def culvert(v):
    area = pi * v.diameter**2 / 4
    lost = (v.velocity / v.discharge_coefficient) ** 2 / (2 * v.gravity) + v.friction_loss
    yield v.headwater + v.slope * v.length - v.tailwater, lost
    yield v.discharge, manning(v, area, pi * v.diameter, v.friction_loss / v.length)
    yield v.discharge, v.velocity * area


def _torricelli(v, head, width_at):
    return quad(lambda z: width_at(z) * sqrt(2 * v.gravity * (head - z)), 0, head, epsabs=1e-13)[0]


def sharp_weir(v):
    coefficient = 0.611 + 0.08 * v.head / v.crest_height
    yield v.discharge, coefficient * _torricelli(v, v.head, lambda _: v.width)
    yield v.discharge, v.approach_velocity * v.width * (v.head + v.crest_height)


def v_notch_weir(v):
    for times, head in ((1, v.head), (2, v.head_at_twice_the_discharge)):
        ideal = _torricelli(v, head, lambda z: 2 * z * tan(v.angle / 2))
        yield times * v.discharge, v.discharge_coefficient * ideal


def broad_weir(v):
    yield froude(v, v.width, 0, v.critical_depth), 1
    yield v.head, v.critical_depth + v.velocity**2 / (2 * v.gravity)
    yield v.discharge, v.velocity * v.width * v.critical_depth


def spillway(v):
    lost = 2 * (v.piers * v.pier_coefficient + v.abutment_coefficient) * v.head
    yield v.effective_length, v.length - lost
    speed = sqrt(2 * v.gravity * v.head)
    yield v.discharge, v.discharge_coefficient * v.effective_length * v.head * speed


def friction_slope(v, y):
    return (v.discharge / manning(v, *trapezoid(v.width, 0, y)[:2], 1)) ** 2


def _direct_step(v, first, second, slope, length):
    gain = energy(v, second, v.width * second) - energy(v, first, v.width * first)
    yield v.friction_slope, friction_slope(v, second)
    yield gain, length * (slope - (friction_slope(v, first) + v.friction_slope) / 2)


def profile_type(v):
    yield friction_slope(v, v.normal_depth), v.slope
    yield froude(v, v.width, 0, v.critical_depth), 1
    zone = 1 + (friction_slope(v, v.depth) > v.slope) + (froude(v, v.width, 0, v.depth) > 1)
    yield v.kind, zone + 3 * (froude(v, v.width, 0, v.normal_depth) > 1)


def profile_length(v):
    yield friction_slope(v, v.normal_depth), v.slope
    yield from _direct_step(v, v.upstream_depth, v.downstream_depth, v.slope, v.length)


def jump_position(v):
    yield force(v, v.width, 0, v.conjugate_depth), force(v, v.width, 0, v.tailwater)
    yield from _direct_step(v, v.upstream_depth, v.conjugate_depth, 0, v.station)
