"""A study of rotula's, in OpenSeesPy. Units are kN, m, t, s and rad; Z is up.

    python model.py          runs every record set, and writes peaks.json beside this file
    python model.py 0 3      runs those sets alone

It needs `pip install openseespy`. The tables come first; NOTES says where OpenSees differs.
"""

import json
import math
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import openseespy.opensees as ops

Row = dict[str, Any]

# rotula: tables
NOTES: list[str] = []
ANALYSIS: Row = {}
SETS: list[Row] = []
LAWS: dict[str, Row] = {}
SECTIONS: dict[str, Row] = {}
NODES: list[Row] = []
BEAMS: list[Row] = []
LINKS: list[Row] = []
DIAPHRAGMS: list[Row] = []
SUMS: list[Row] = []
# rotula: end

FOLDER = Path(__file__).resolve().parent
DIRECTIONS = ["ux", "uy", "uz", "rx", "ry", "rz"]
END_FORCES = [f"{end}/{force}" for end in "ij" for force in ["n", "vy", "vz", "t", "my", "mz"]]
# The springs, evenly turned, that stand in for a coupled law that OpenSees lacks.
FAN = 8
# OpenSees cannot chain constraints exactly, so a model that needs that takes penalties.
PENALTY = 1e12
USES_PENALTY = bool(DIAPHRAGMS) or any("supports" in records for records in SETS)


def turned(angle: float) -> list[float]:
    """The -orient vectors of axes turned about Z."""
    return [math.cos(angle), math.sin(angle), 0.0, -math.sin(angle), math.cos(angle), 0.0]


def on_axes(values: list[float], angle: float) -> list[float]:
    """Six global components, on those axes."""
    cos, sin = math.cos(angle), math.sin(angle)
    ux, uy, uz, rx, ry, rz = values
    return [cos * ux + sin * uy, cos * uy - sin * ux, uz, cos * rx + sin * ry, cos * ry - sin * rx, rz]


def read_values(name: str) -> list[float]:
    return [float(line.split()[1]) for line in (FOLDER / name).read_text().splitlines()[1:]]


class Model:
    """The frame, standing under its permanent loads."""

    def __init__(self) -> None:
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        self.tags: Iterator[int] = iter(range(1, sys.maxsize))
        ops.timeSeries("Linear", series := next(self.tags))
        ops.pattern("Plain", next(self.tags), series)
        self.nodes = {node["id"]: self.add_node(node["at"], node.get("fix", [])) for node in NODES}
        for node in NODES:
            self.add_actions(node)
        self.beams = [self.add_beam(beam) for beam in BEAMS]
        at = {node["id"]: node["at"] for node in NODES}
        ends = [(beam["id"], *beam["nodes"]) for beam in BEAMS]
        self.chords = [(name, i, j, [b - a for a, b in zip(at[i], at[j], strict=True)]) for name, i, j in ends]
        self.links = [self.add_link(link) for link in LINKS]
        for diaphragm in DIAPHRAGMS:
            self.add_diaphragm(diaphragm)
        self.set_solver("UmfPack", "Newton", 1e-9)
        ops.integrator("LoadControl", 0.1)
        ops.analysis("Static")
        for _ in range(10):
            advance(lambda: ops.analyze(1), "under gravity")
        ops.loadConst("-time", 0.0)

    def add_node(self, at: list[float], fixed: list[str]) -> int:
        ops.node(tag := next(self.tags), *at)
        if fixed:
            ops.fix(tag, *[int(direction in fixed) for direction in DIRECTIONS])
        return tag

    def add_actions(self, node: Row) -> None:
        tag = self.nodes[node["id"]]
        if "mass" in node:
            ops.mass(tag, *node["mass"])
        if "load" in node:
            ops.load(tag, *node["load"])
        for direction, leader in node.get("follows", {}).items():
            ops.equalDOF(self.nodes[leader], tag, DIRECTIONS.index(direction) + 1)

    def add_beam(self, beam: Row) -> int:
        tag, section = next(self.tags), SECTIONS[beam["section"]]
        ops.geomTransf("PDelta" if ANALYSIS["p_delta"] else "Linear", tag, *beam["local_z"])
        properties = [section[key] for key in ("area", "e", "g", "j", "iy", "iz")]
        ops.element("elasticBeamColumn", tag, *[self.nodes[end] for end in beam["nodes"]], *properties, tag)
        if "weight" in beam:
            along_x, along_y, along_z = beam["weight"]
            ops.eleLoad("-ele", tag, "-type", "-beamUniform", along_y, along_z, along_x)
        return tag

    def add_diaphragm(self, diaphragm: Row) -> None:
        """Its horizontal mass is on a node at its centre. Each level has a node above or below that."""
        signs = ANALYSIS.get("eccentricity_signs", [0, 0])
        x, y = (diaphragm["centre"][k] + signs[k] * diaphragm.get("accidental", [0, 0])[k] for k in range(2))
        members, levels = set(diaphragm["nodes"]), dict[float, list[int]]()
        for node in NODES:
            if node["id"] in members:
                levels.setdefault(node["at"][2], []).append(self.nodes[node["id"]])
        centres = [self.add_node([x, y, z], ["uz", "rx", "ry"]) for z in levels]
        ops.mass(centres[0], *diaphragm["mass"])
        for centre, nodes in zip(centres, levels.values(), strict=True):
            ops.rigidDiaphragm(3, centre, *nodes)
            if centre != centres[0]:
                ops.equalDOF(centres[0], centre, 1, 2, 6)

    def material(self, kind: str, *parameters: Any) -> int:
        ops.uniaxialMaterial(kind, tag := next(self.tags), *parameters)
        return tag

    def uniaxial(self, law: Row) -> int:
        k, strength, hardening = law["stiffness"], law.get("strength", 1e15), law.get("hardening", 0.0)
        match law["kind"]:
            case "elastic":
                return self.material("Elastic", k)
            case "bilinear":
                return self.material("Steel01", strength, k, hardening)
            case "menegotto_pinto":
                return self.material("Steel02", strength, k, hardening, 20.0, 0.925, 0.15)
            case "takeda":
                side = [strength, strength / k, strength * (1 + 999 * hardening), 1000 * strength / k]
                return self.material("Hysteretic", *side, *[-x for x in side], 1.0, 1.0, 0.0, 0.0, law["unloading"])
            case "bouc_wen":
                scale = (k / strength) ** law["exponent"]
                shape = [law["exponent"], (1 - law["beta"]) * scale, law["beta"] * scale]
                return self.material("BoucWen", hardening, k, *shape, 1.0, 0.0, 0.0, 0.0)
            case "imk":
                capping = 1 + hardening * k * law["pre_capping"] / strength
                side = [law["pre_capping"], law["post_capping"], law.get("ultimate", 1e9), strength, capping]
                keys = ("strength", "capping", "reloading", "unloading")
                capacities = [law["energy_capacity"].get(key, 1e9) for key in keys]
                return self.material("IMKPeakOriented", k, *[*side, law["residual"]] * 2, *capacities, *[1.0] * 6)
            case "gap":
                sign = 1.0 if law["side"] == "positive" else -1.0
                return self.material("ElasticPPGap", k, sign * strength, sign * law["gap"], 0.0, "damage")
            case "shear_key":
                sides = [self.uniaxial(law | {"kind": "gap", "side": side}) for side in ("positive", "negative")]
                return self.material("Parallel", *sides)
            case "backfill":
                return self.material("HyperbolicGapMaterial", k, k, 1.0, -strength, -max(law["gap"], 1e-12))
            case "viscous":
                return self.material("ViscousDamper", k, law["coefficient"], law["exponent"])
        raise ValueError(f"no material for {law['kind']}")

    def add_link(self, link: Row) -> list[tuple[int, int]]:
        """Returns each element that its forces come from, with the place of the second node's forces in it."""
        ends, angle = [self.nodes[end] for end in link["nodes"]], link.get("angle", 0.0)
        damped, elements = int(link.get("damped", False)), []
        for key, given in link["springs"].items():
            law = LAWS[given] if isinstance(given, str) else {"kind": "elastic", "stiffness": given}
            directions = [DIRECTIONS.index(direction) + 1 for direction in key.split("_")]
            if len(directions) > 1:
                elements += [(tag, 6) for tag in self.add_coupled(law, directions, ends, angle, damped)]
                continue
            # OpenSees' backfill closes only one way, so the other takes its nodes in reverse.
            reverse = law["kind"] == "backfill" and law["side"] == "positive"
            tag = self.add_spring(self.uniaxial(law), directions[0], ends[:: -1 if reverse else 1], angle, damped)
            elements.append((tag, 0 if reverse else 6))
        for direction, coefficient in enumerate(link.get("dashpots", []), 1):
            if coefficient:
                self.add_spring(self.material("Elastic", 0.0, coefficient), direction, ends, angle, 0)
        return elements

    def add_spring(self, material: int, direction: int, ends: list[int], angle: float, damped: int) -> int:
        options = ["-mat", material, "-dir", direction, "-doRayleigh", damped, "-orient", *turned(angle)]
        ops.element("zeroLength", tag := next(self.tags), *ends, *options)
        return tag

    def add_coupled(self, law: Row, directions: list[int], ends: list[int], angle: float, damped: int) -> list[int]:
        tag, kind = next(self.tags), law["kind"]
        # These elements have their x along the link's z.
        upright = ["-orient", 0.0, 0.0, 1.0, *turned(angle)[:3]]
        if kind == "fibre":
            self.add_fibres(tag, law)
        elif kind == "bilinear" and sorted(directions) in ([1, 2], [4, 5]):
            # Not Bidirectional, which keeps the plastic strain of an iteration that overshot an elastic step.
            stiffness, b = pair(law["stiffness"]), law["hardening"]
            codes = [{1: "Vy", 2: "Vz", 4: "My", 5: "Mz"}[direction] for direction in directions]
            moduli = [k * b / (1 - b) for k in stiffness]
            ops.section("Elliptical", tag, *stiffness, *pair(law["strength"]), 0.0, *moduli, *codes)
        elif kind in ("flat_slider", "friction_pendulum") or (kind == "bouc_wen" and directions == [1, 2]):
            self.add_bearing(tag, law, ends, upright + ["-doRayleigh"] * damped)
            return [tag]
        elif sorted(directions) in ([1, 2], [4, 5]):
            return self.add_fan(law, directions, ends, angle, damped)
        else:
            apart = [law | {key: pair(law[key])[k] for key in ("stiffness", "strength")} for k in range(2)]
            return [self.add_spring(self.uniaxial(apart[k]), directions[k], ends, angle, damped) for k in range(2)]
        ops.element("zeroLengthSection", tag, *ends, tag, *upright, "-doRayleigh", damped)
        return [tag]

    def add_fibres(self, tag: int, law: Row) -> None:
        """The element takes its deformation for a strain, so strains are multiplied by the hinge's length."""
        length, steel = law["length"], law["steel"]
        groups = [(self.uniaxial(steel | {"stiffness": steel["stiffness"] / length}), law["bars"])]
        for concrete in law["concretes"]:
            strains = [-length * concrete[key] for key in ("peak_strain", "crushing_strain")]
            material = self.material("Concrete04", -concrete["strength"], *strains, concrete["modulus"] / length)
            groups.append((material, concrete["fibres"]))
        ops.section("Fiber", tag, "-GJ", 1e-6)
        for material, fibres in groups:
            for x, y, area in fibres:
                ops.fiber(x, y, area, material)

    def add_bearing(self, tag: int, law: Row, ends: list[int], options: list[Any]) -> None:
        k, none = law["stiffness"], self.material("Elastic", 1e-9)
        axial = self.material("Elastic", law["vertical_stiffness"]) if "friction" in law else none
        options = ["-P", axial, "-T", none, "-My", none, "-Mz", none, *options]
        if law["kind"] == "bouc_wen":
            b, shape = law["hardening"], [law["exponent"], law["beta"], 1 - law["beta"]]
            parameters = [k, (1 - b) * law["strength"], b, 0.0, 1.0, *shape]
            ops.element("elastomericBearingBoucWen", tag, *ends, *parameters, *options)
            return
        if "rate" in law:
            ops.frictionModel("VelDependent", tag, law["slow_friction"], law["friction"], law["rate"])
        else:
            ops.frictionModel("Coulomb", tag, law["friction"])
        if "radius" in law:
            ops.element("singleFPBearing", tag, *ends, tag, law["radius"], k, *options)
        else:
            ops.element("flatSliderBearing", tag, *ends, tag, k, *options)

    def add_fan(self, law: Row, directions: list[int], ends: list[int], angle: float, damped: int) -> list[int]:
        """Wada and Hirose's springs, evenly turned once each axis is scaled to a unit stiffness."""
        order = 1 if directions[0] < directions[1] else -1
        roots = [math.sqrt(k) for k in pair(law["stiffness"])[::order]]
        first, second = (f / root for f, root in zip(pair(law["strength"])[::order], roots, strict=True))
        springs = []
        for turn in (math.pi * k / FAN for k in range(FAN)):
            x, y = roots[0] * math.cos(turn), roots[1] * math.sin(turn)
            # Their sums along the two axes are the two strengths.
            share = max(first + second + 3 * (first - second) * math.cos(2 * turn), 0.1 * (first + second))
            size = math.hypot(x, y)
            own = law | {"stiffness": 2 * size**2 / FAN, "strength": math.pi * share * size / (4 * FAN)}
            springs.append(self.add_spring(self.uniaxial(own), min(directions), ends, angle + math.atan2(y, x), damped))
        return springs

    def set_solver(self, system: str, algorithm: str, tolerance: float) -> None:
        ops.wipeAnalysis()
        ops.constraints(*(["Penalty", PENALTY, PENALTY] if USES_PENALTY else ["Plain"]))
        ops.numberer("RCM")
        ops.system(system)
        ops.test("NormDispIncr", tolerance, 50)
        ops.algorithm(algorithm)

    def periods(self) -> list[float]:
        wanted = ANALYSIS["modes"]
        if ANALYSIS["masses"] > 30:
            values = ops.eigen(wanted)
        else:
            # This solver gives each penalty an eigenvalue of one.
            values = ops.eigen("-fullGenLapack", 6 * len(ops.getNodeTags()) if USES_PENALTY else wanted)
            values = [value for value in values if value > 0 and not (USES_PENALTY and abs(value - 1) < 1e-3)]
        return [2 * math.pi / math.sqrt(value) for value in values[:wanted]]

    def add_series(self, record: Row) -> int:
        ops.timeSeries("Path", tag := next(self.tags), "-dt", record["dt"], "-values", *read_values(record["file"]))
        return tag

    def shake(self, records: Row, system: str = "UmfPack", algorithm: str = "Newton", tolerance: float = 1e-8) -> None:
        for axis, name in enumerate("xyz", 1):
            if name in records:
                ops.pattern("UniformExcitation", next(self.tags), axis, "-accel", self.add_series(records[name]))
        # A support's own displacement, relative to the set's ground.
        for support in records.get("supports", []):
            ops.pattern("Plain", next(self.tags), self.add_series(support))
            ops.remove("sp", self.nodes[support["node"]], support["axis"])
            ops.sp(self.nodes[support["node"]], support["axis"], 1.0)
        ops.rayleigh(ANALYSIS["mass_damping"], 0.0, ANALYSIS["stiffness_damping"], 0.0)
        self.set_solver(system, algorithm, tolerance)
        if ANALYSIS["alpha"]:
            ops.integrator("HHT", 1 + ANALYSIS["alpha"])
        else:
            ops.integrator("Newmark", ANALYSIS["gamma"], ANALYSIS["beta"])
        ops.analysis("Transient")

    def collapse(self, values: dict[str, float]) -> str | None:
        """The limit that the `values` of `response` pass, as rotula judges it."""
        moved = {name: [values[f"node/{name}/u{axis}"] for axis in "xyz"] for name in self.nodes}
        drift, displacement = ANALYSIS["collapse_drift"], ANALYSIS["collapse_displacement"]
        for name, first, second, chord in self.chords:
            apart = [b - a for a, b in zip(moved[first], moved[second], strict=True)]
            across = [apart[k - 2] * chord[k - 1] - apart[k - 1] * chord[k - 2] for k in range(3)]
            if math.hypot(*across) > drift * math.hypot(*chord) ** 2:
                return f"beam `{name}` passes the drift limit of {drift}"
        for name, own in moved.items():
            if displacement is not None and max(map(abs, own)) > displacement:
                return f"node `{name}` passes the displacement limit of {displacement} m"
        return None

    def response(self) -> dict[str, float]:
        """Every quantity, by rotula's name for it."""
        moved = {name: ops.nodeDisp(tag) for name, tag in self.nodes.items()}
        values = {f"node/{name}/{d}": u for name, own in moved.items() for d, u in zip(DIRECTIONS, own, strict=True)}
        for link, elements in zip(LINKS, self.links, strict=True):
            angle, (first, second) = link.get("angle", 0.0), (moved[end] for end in link["nodes"])
            deformation = on_axes([b - a for a, b in zip(first, second, strict=True)], angle)
            forces = [ops.eleForce(tag)[start : start + 6] for tag, start in elements]
            force = on_axes([sum(own[k] for own in forces) for k in range(6)], angle)
            for direction in (direction for key in link["springs"] for direction in key.split("_")):
                stem, k = f"link/{link['id']}/{direction}", DIRECTIONS.index(direction)
                values[f"{stem}/deformation"], values[f"{stem}/force"] = deformation[k], force[k]
        for beam, tag in zip(BEAMS, self.beams, strict=True):
            forces = ops.eleResponse(tag, "localForce")
            values.update((f"beam/{beam['id']}/{name}", f) for name, f in zip(END_FORCES, forces, strict=True))
        for total in SUMS:
            values[total["path"]] = sum(weight * values[path] for path, weight in total["terms"])
        return values


def pair(value: Any) -> list[float]:
    return value if isinstance(value, list) else [value, value]


def advance(step: Callable[[], int], when: str, halves: Callable[[], int] | None = None) -> None:
    """Takes a step by the first algorithm that converges, and failing that in parts."""
    for attempt in [step] + [halves] * (halves is not None):
        for algorithm in ("Newton", "KrylovNewton", "NewtonLineSearch"):
            ops.algorithm(algorithm)
            if attempt and attempt() == 0:
                return
    raise SystemExit(f"OpenSees found no equilibrium {when}")


def run(index: int) -> Row:
    model, dt = Model(), ANALYSIS["dt"]
    model.shake(SETS[index])
    start = model.response()
    peaks = [abs(value) for value in start.values()]
    ending = {"status": "ok"}
    for step in range(1, SETS[index]["steps"] + 1):

        def in_parts(end: float = step * dt) -> int:
            return int(ops.analyze(16, (end - ops.getTime()) / 16))

        advance(lambda: ops.analyze(1, dt), f"in set {index} at {step * dt:.3f} s", in_parts)
        values = model.response()
        peaks = list(map(max, peaks, map(abs, values.values())))
        if limit := model.collapse(values):
            message = f"at t = {step * dt:.3f} s, {limit}"
            print(f"warning: set {index} collapsed, and its peaks end there: {message}", file=sys.stderr)
            ending = {"status": "collapsed", "message": message}
            break
    return {"set": index, **ending, "peaks": dict(zip(start, peaks, strict=True))}


def main() -> None:
    for note in NOTES:
        print(f"note: {note}", file=sys.stderr)
    wanted = [int(argument) for argument in sys.argv[1:]] or range(len(SETS))
    results = {"periods": Model().periods(), "sets": [run(index) for index in wanted]}
    (FOLDER / "peaks.json").write_text(json.dumps(results))


if __name__ == "__main__":
    main()
