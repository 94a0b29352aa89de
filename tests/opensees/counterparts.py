"""Remakes counterparts.json: OpenSees' answers for the laws and inputs that the unit tests compare with.

Run it with OpenSeesPy 3.7.1: python tests/opensees/counterparts.py
"""

import json
import math
from pathlib import Path

import openseespy.opensees as ops

DT = 0.01
G = 9.80665


def start():
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.node(1, 0.0, 0.0, 0.0)
    ops.node(2, 0.0, 0.0, 0.0)
    ops.fix(1, 1, 1, 1, 1, 1, 1)


def solver(constraints):
    ops.constraints(*constraints)
    ops.numberer("Plain")
    ops.system("FullGeneral")
    ops.test("NormDispIncr", 1e-11, 200)
    ops.algorithm("Newton")


def drive(directions, path):
    """The forces of element 1 as node 2 follows the path."""
    ops.fix(2, *[int(k not in directions) for k in range(6)])
    for column, direction in enumerate(directions):
        values = [0.0] + [point[column] for point in path]
        ops.timeSeries("Path", column + 1, "-dt", DT, "-values", *values, values[-1])
        ops.pattern("Plain", column + 1, column + 1)
        ops.sp(2, direction + 1, 1.0)
    solver(["Penalty", 1e20, 1e20])
    ops.integrator("LoadControl", DT)
    ops.analysis("Static")
    forces = []
    for _ in path:
        assert ops.analyze(1) == 0
        forces.append([ops.eleForce(1)[6 + direction] for direction in directions])
    return forces


def cycles(peaks, steps=12):
    points = [0.0, *peaks]
    return [[a + (b - a) * k / steps] for a, b in zip(points, points[1:], strict=False) for k in range(1, steps + 1)]


def orbit(size, count=160):
    times = [k / count for k in range(1, count + 1)]
    return [[size * t * math.sin(19 * t), 0.7 * size * t * math.sin(31 * t)] for t in times]


def uniaxial(law, materials, path):
    start()
    for material in materials:
        ops.uniaxialMaterial(*material)
    ops.element("zeroLength", 1, 1, 2, "-mat", 1, "-dir", 1)
    return {"law": law, "key": "ux", "path": path, "forces": drive([0], path)}


def bearing(law, element, arguments, path, friction=None):
    start()
    ops.uniaxialMaterial("Elastic", 1, 1e6)
    if friction:
        ops.frictionModel(*friction)
    rest = ["-P", 1, "-T", 1, "-My", 1, "-Mz", 1, "-orient", 0.0, 0.0, 1.0, 1.0, 0.0, 0.0]
    ops.element(element, 1, 1, 2, *arguments, *rest)
    directions = list(range(len(path[0])))
    key = "ux_uy_uz" if friction else "ux_uy"
    return {"law": law, "key": key, "path": path, "forces": drive(directions, path)}


def imk(capacity, path):
    keys = "stiffness = 1000, strength = 10, hardening = 0.04, pre_capping = 0.05, post_capping = 0.2, residual = 0.2"
    energy = ", ".join(f"{key} = {value}" for key, value in capacity.items())
    side = [0.05, 0.2, 10.0, 10.0, 1.2, 0.2]
    capacities = [capacity.get(key, 1e9) for key in ("strength", "capping", "reloading", "unloading")]
    material = ["IMKPeakOriented", 1, 1000.0, *side, *side, *capacities, *[1.0] * 6]
    # OpenSees takes an excursion's energy at the step before its end, so the steps are made short.
    parts = 200
    fine = cycles([point[0] for point in path], parts)
    case = uniaxial(f"kind = 'imk', {keys}, energy_capacity = {{ {energy} }}", [material], fine)
    return case | {"path": path, "forces": case["forces"][parts - 1 :: parts], "parts": parts}


def fibre():
    """The section of the tests' `pier`, with annex 3's values worked by hand, in the same fibres."""
    start()
    # Its cover spalls at once, midway through the strains over which ours does.
    length, modulus = 1.3, 9500e3 * 43 ** (1 / 3)
    ops.uniaxialMaterial("Concrete04", 1, -62.79e3, -0.006602, -1.0, modulus)
    ops.uniaxialMaterial("Concrete04", 2, -43e3, -0.002, -0.0035 * 17 / 14, modulus)
    ops.uniaxialMaterial("Steel02", 3, 575e3, 2e8, 86.25e3 / (2e8 * 0.0525 - 575e3), 20.0, 0.925, 0.15)
    ops.section("Fiber", 1, "-GJ", 1e7)
    radii = [0.8375 * k / 4 for k in range(5)] + [0.9]
    for inner, outer, sectors, material in zip(radii, radii[1:], [8, 8, 16, 16, 16], [1, 1, 1, 1, 2], strict=False):
        half = math.pi / sectors
        centroid = 2 / 3 * (outer**3 - inner**3) / (outer**2 - inner**2) * math.sin(half) / half
        ops.layer("circ", material, sectors, half * (outer**2 - inner**2), 0.0, 0.0, centroid)
    ops.layer("circ", 3, 16, 56 / 16 * math.pi * 0.016**2, 0.0, 0.0, 0.809)
    ops.element("zeroLengthSection", 1, 1, 2, 1, "-orient", 0.0, 0.0, 1.0, 1.0, 0.0, 0.0)
    path = [[0.42 * math.hypot(x, y) - 0.0004, x, y] for x, y in orbit(0.03)]
    forces = drive([2, 3, 4], [[value / length for value in point] for point in path])
    return {
        "law": f"kind = 'fibre', section = 'pier', length = {length}",
        "key": "uz_rx_ry",
        "path": path,
        "forces": forces,
    }


def laws():
    swings = cycles([0.03, -0.05, 0.02, 0.0, 0.08, -0.02, 0.11, -0.12, 0.05])
    growing = cycles([0.02, -0.02, 0.04, -0.04, 0.03, -0.01, 0.07, -0.07, 0.05, 0.045, 0.12, -0.12, 0.3, -0.1], 8)
    loaded = [[x, y, -0.001 * (1 + 0.6 * math.sin(0.23 * k))] for k, (x, y) in enumerate(orbit(0.2))]
    backbone = "stiffness = 1000, strength = 10, hardening = 0.1"
    slider = "stiffness = 20000, vertical_stiffness = 1e6, friction = 0.06"
    rubber = 600 * math.pi * (0.4**2 - 0.08**2) / 0.2
    lead = 10e3 * math.pi * 0.08**2
    keys = [["ElasticPPGap", 2 + k, 500.0, 12.0 * side, 0.01 * side, 0.0, "damage"] for k, side in enumerate((1, -1))]
    return {
        "bouc_wen": uniaxial(
            f"kind = 'bouc_wen', {backbone}, exponent = 1.5, beta = 0.8",
            [["BoucWen", 1, 0.1, 1000.0, 1.5, 0.2 / 0.01**1.5, 0.8 / 0.01**1.5, 1.0, 0.0, 0.0, 0.0]],
            swings,
        ),
        "bouc_wen_coupled": bearing(
            f"kind = 'bouc_wen', {backbone}",
            "elastomericBearingBoucWen",
            [1000.0, 9.0, 0.1, 0.0, 1.0, 2.0, 0.5, 0.5],
            orbit(0.04, 400),
        ),
        "lead_rubber": bearing(
            "kind = 'lead_rubber', shear_modulus_mpa = 0.6, diameter = 0.8, rubber_thickness = 0.2, "
            "lead_diameter = 0.16",
            "elastomericBearingPlasticity",
            [10 * rubber, lead, 0.1, 0.0, 1.0],
            orbit(0.2),
        ),
        "flat_slider": bearing(
            f"kind = 'flat_slider', {slider}",
            "flatSliderBearing",
            [1, 20000.0],
            loaded,
            ["Coulomb", 1, 0.06],
        ),
        "friction_pendulum": bearing(
            f"kind = 'friction_pendulum', {slider}, radius = 4",
            "singleFPBearing",
            [1, 4.0, 20000.0],
            loaded,
            ["Coulomb", 1, 0.06],
        ),
        "shear_key": uniaxial(
            "kind = 'shear_key', stiffness = 500, strength = 12, gap = 0.01", [*keys, ["Parallel", 1, 2, 3]], swings
        ),
        "backfill": uniaxial(
            "kind = 'backfill', stiffness = 500, strength = 12, gap = 0.01, side = 'negative'",
            [["HyperbolicGapMaterial", 1, 500.0, 500.0, 1.0, -12.0, -0.01]],
            swings,
        ),
        "imk_backbone": imk({}, growing),
        "imk_strength": imk({"strength": 1.5, "capping": 1.0}, growing),
        "imk_all": imk({"strength": 2.0, "capping": 1.5, "reloading": 1.8, "unloading": 1.2}, growing),
        "fibre": fibre(),
    }


def pulse(time, phase):
    """Displacement of a ground that starts and ends at rest."""
    return 0.06 * math.sin(math.pi * time / 4) ** 4 * math.sin(7 * time + phase) if 0 < time < 4 else 0.0


def portal(motions):
    """Peaks of the tests' portal frame. Each foot's ground has a delay and a phase."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for tag, x, z in [(1, 0, 0), (2, 0, 0), (3, 0, 6), (4, 30, 0), (5, 30, 0), (6, 30, 6)]:
        ops.node(tag, float(x), 0.0, float(z))
    ops.uniaxialMaterial("Steel01", 1, 1500.0, 1e6, 0.05)
    ops.uniaxialMaterial("Elastic", 2, 1e13)
    ops.uniaxialMaterial("Elastic", 3, 2e5, 3000.0)
    ops.uniaxialMaterial("Elastic", 4, 5e4)
    ops.element("zeroLength", 1, 1, 2, "-mat", 2, 2, 2, 2, 1, 2, "-dir", 1, 2, 3, 4, 5, 6)
    turned = [math.cos(math.pi / 6), 0.5, 0.0, -0.5, math.cos(math.pi / 6), 0.0]
    ops.element("zeroLength", 2, 4, 5, "-mat", 3, 4, 2, 2, 2, 2, "-dir", 1, 2, 3, 4, 5, 6, "-orient", *turned)
    for tag, (i, j), hint in [(3, (2, 3), [1, 0, 0]), (4, (5, 6), [1, 0, 0]), (5, (3, 6), [0, 0, 1])]:
        ops.geomTransf("Linear", tag, *map(float, hint))
        ops.element("elasticBeamColumn", tag, i, j, 1.0, 3e7, 1.2e7, 0.1, 0.08, 0.08, tag)
    for node in (3, 6):
        ops.mass(node, 150.0, 150.0, 150.0, 0.0, 0.0, 0.0)
    ops.pattern("MultipleSupport", 1)
    dt, steps = 0.002, 2500
    for node, (delay, phase) in zip((1, 4), motions, strict=True):
        ops.fix(node, 0, 1, 0, 1, 1, 1)
        for direction, share in [(1, 1.0), (3, 0.3)]:
            tag, h = 10 * node + direction, 1e-5
            times = [k * dt - delay for k in range(steps + 2)]
            series = [
                [share * pulse(t, phase) for t in times],
                [share * (pulse(t + h, phase) - pulse(t - h, phase)) / (2 * h) for t in times],
            ]
            for offset, values in enumerate(series):
                ops.timeSeries("Path", 100 * offset + tag, "-dt", dt, "-values", *values)
            ops.groundMotion(tag, "Plain", "-disp", tag, "-vel", 100 + tag)
            ops.imposedMotion(node, direction, tag)
    ops.rayleigh(0.0, 0.002, 0.0, 0.0)
    solver(["Transformation"])
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    peaks = {}
    for _ in range(steps):
        assert ops.analyze(1, dt) == 0
        values = {
            "link/hinge/ry/deformation": ops.nodeDisp(2, 5),
            "link/soil/ux/deformation": ops.eleResponse(2, "deformation")[0],
            "link/soil/uy/deformation": ops.eleResponse(2, "deformation")[1],
            "node/left/ux": ops.nodeDisp(3, 1) - ops.nodeDisp(1, 1),
            "beam/girder/i/n": ops.eleResponse(5, "localForce")[0],
            "beam/girder/j/my": ops.eleResponse(5, "localForce")[10],
        }
        peaks = {name: max(abs(value), peaks.get(name, 0.0)) for name, value in values.items()}
    return peaks


def rounded(value):
    if isinstance(value, float):
        return float(f"{value:.7g}")
    if isinstance(value, dict):
        return {key: rounded(each) for key, each in value.items()}
    return [rounded(each) for each in value] if isinstance(value, list) else value


if __name__ == "__main__":
    cases = laws() | {"wave": portal([(0.0, 0.0), (0.1, 0.0)]), "supports": portal([(0.0, 0.0), (0.0, 1.0)])}
    lines = [f"{json.dumps(name)}:{json.dumps(rounded(case), separators=(',', ':'))}" for name, case in cases.items()]
    Path(__file__).with_suffix(".json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
