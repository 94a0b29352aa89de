"""Draws the manual's figures, in docs/figures, from the program's own results.

    python scripts/figures.py target/release/rotula [FIGURE ...]

Without a FIGURE it draws them all. It needs h5py and matplotlib, and Chromium for the picture of the report.
"""

import argparse
import functools
import io
import json
import math
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import NormalDist
from typing import Any

import h5py
import matplotlib
from check_report import ROOT, browse
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon, Rectangle
from PIL import Image

BLUE, RED, GREEN, ORANGE, GREY = "#1f5fa8", "#c0392b", "#2e8b57", "#d98a1f", "#777777"
CONCRETE, SOIL = "#dcdcdc", "#eadfc8"
STYLE: Any = {"font.size": 9, "axes.titlesize": 10, "axes.spines.top": False, "axes.spines.right": False}

# The edits that docs/tutorial.md makes to its study.
BARS = "count = 56, diameter_mm = 32"
FEWER_BARS = "count = 36, diameter_mm = 32"
THICKER_BARS = "count = 36, diameter_mm = 40"
BATCH = """
[batch]
samples = 150
stripes = [1.0, 1.5, 2.0, 2.5, 3.0]
vary = [{ key = "sections.pier.concrete.fck_mpa", distribution = "lognormal", cov = 0.12 }]
"""
REPLAYED = 4

Point = tuple[float, float]


class Program:
    """Runs rotula in a scratch folder, and each study only once."""

    def __init__(self, binary: Path, folder: Path) -> None:
        self.binary = binary
        self.folder = folder

    def call(self, *arguments: str) -> str:
        done = subprocess.run([self.binary, *arguments], cwd=self.folder, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            raise SystemExit(done.stderr)
        return done.stdout

    def results(self, name: str, study: str, command: str = "run", *flags: str) -> Path:
        if not (self.folder / name).exists():
            (self.folder / f"{name}.toml").write_text(study)
            self.call(command, f"{name}.toml", "--out", name, *flags)
        return self.folder / name

    def example(self, name: str) -> Path:
        return self.results(name, (ROOT / "examples" / f"{name}.toml").read_text())

    @functools.cached_property
    def template(self) -> str:
        return self.call("init", "bridge", "--out", "-")

    def with_bars(self, bars: str) -> Path:
        return self.results(bars.replace(" ", ""), edited(self.template, BARS, bars))

    @property
    def batch_study(self) -> str:
        mended = edited(self.template, BARS, THICKER_BARS)
        return edited(mended, '\nsource = "artificial"', '\nfit = "mean"\nsource = "artificial"') + BATCH


def edited(study: str, old: str, new: str) -> str:
    if study.count(old) != 1:
        raise SystemExit(f"the study does not have {old!r} once")
    return study.replace(old, new)


def summary(folder: Path) -> Any:
    return json.loads((folder / "summary.json").read_text())


def dataset(folder: Path, path: str) -> Any:
    with h5py.File(folder / "results.h5") as results:
        return results[path][:]


def page(width: float, height: float) -> Figure:
    return Figure(figsize=(width, height), layout="constrained")


def picture(figure: Figure) -> Image.Image:
    png = io.BytesIO()
    figure.savefig(png, format="png", dpi=130)
    return Image.open(png)


def worst_ratios(folder: Path) -> dict[str, float]:
    """The largest ratio of each kind of check that rests on an analysis, worst first."""
    checks = [check for check in summary(folder)["checks"] if check["basis"] and check["ratio"] is not None]
    ratios: dict[str, float] = {}
    for check in sorted(checks, key=lambda check: -check["ratio"]):
        ratios.setdefault(check["kind"], check["ratio"])
    return ratios


def draw_ratios(axes: Axes, ratios: dict[str, float], title: str) -> None:
    values = list(ratios.values())
    bars = axes.barh(list(ratios), values, color=[RED if ratio > 1 else GREEN for ratio in values], height=0.65)
    axes.bar_label(bars, fmt="%.2f", label_type="center", color="white")
    axes.axvline(1, color="black", linewidth=0.8)
    axes.set(title=title, xlabel="Demand / capacity", ylim=(len(values) - 0.4, -0.6))


def draw_loop(axes: Axes, folder: Path, link: str, title: str) -> None:
    axes.plot(dataset(folder, f"{link}/deformation"), dataset(folder, f"{link}/force"), color=BLUE, linewidth=0.8)
    axes.set_title(title)
    axes.grid(alpha=0.3)


def draw_sway(axes: Axes, folder: Path, step: int, times: float) -> None:
    """The frame in oblique projection, at rest and at a step of the first set."""
    at_rest = dataset(folder, "frame/coordinates")
    moved = at_rest.copy()
    names = [name.decode() for name in dataset(folder, "modes/nodes")]
    with h5py.File(folder / "results.h5") as results:
        for node, name in enumerate(names):
            for axis, direction in enumerate(("ux", "uy", "uz")):
                if history := results.get(f"sets/0/node/{name}/{direction}"):
                    moved[node, axis] += times * history[step]
    # The offsets that reach out to a row of bearings would only clutter the picture.
    offsets = {node for node, name in enumerate(names) if name.startswith("A") and name[-1].isdigit() and "." in name}
    beams = [beam for beam in dataset(folder, "frame/beams") if offsets.isdisjoint(beam)]
    for nodes, colour, width in ((at_rest, "#c4c4c4", 1.5), (moved, BLUE, 2.5)):
        across, up = nodes[:, 0] + 0.7 * nodes[:, 1], nodes[:, 2] + 0.45 * nodes[:, 1]
        for beam in beams:
            axes.plot(across[beam], up[beam], color=colour, linewidth=width, solid_capstyle="round")
    hinges = dataset(folder, "frame/nonlinear_nodes")
    axes.plot(across[hinges], up[hinges], "o", color=RED, label="Plastic hinge")
    axes.legend(loc="lower right", frameon=False, borderpad=0)
    axes.set_aspect("equal")
    axes.set_axis_off()


def result(program: Program) -> Image.Image:
    folder = program.example("ductile-bridge")
    figure = page(9, 4.6)
    axes = figure.subplot_mosaic("AA;BC", height_ratios=[1, 1.4], width_ratios=[1.5, 1])
    time = dataset(folder, "sets/0/time")
    along, across = (dataset(folder, f"sets/0/node/deck.12/{direction}") for direction in ("ux", "uy"))
    step = int((along**2 + across**2).argmax())
    draw_sway(axes["A"], folder, step, 25)
    axes["A"].set_title(f"{summary(folder)['title']}, {time[step]:.1f} s into an earthquake (motion × 25)")
    axes["B"].plot(time, 1000 * along, color=BLUE, linewidth=1, label="Along the deck")
    axes["B"].plot(time, 1000 * across, color=ORANGE, linewidth=1, label="Across it")
    axes["B"].set(title="The middle of the deck", xlabel="Time, s", ylabel="Displacement, mm")
    axes["B"].margins(y=0.2)
    axes["B"].legend(frameon=False, ncols=2, loc="upper center", borderpad=0)
    draw_ratios(axes["C"], dict(list(worst_ratios(folder).items())[:8]), "The checks nearest their limit")
    return picture(figure)


def report(program: Program) -> Image.Image:
    shot = program.folder / "report.png"
    browse(
        program.with_bars(BARS) / "report.html", "--hide-scrollbars", "--window-size=760,1000", f"--screenshot={shot}"
    )
    return Image.open(shot).crop((0, 0, 760, 760))


def mending(program: Program) -> Image.Image:
    designs = {BARS: "56 bars of 32 mm", FEWER_BARS: "36 bars of 32 mm", THICKER_BARS: "36 bars of 40 mm"}
    kinds = ["flexure", "frequent_yield", "bearing_force", "foundation", "joint_shear", "shear"]
    figure = page(9, 2.5)
    for axes, (bars, title) in zip(figure.subplots(1, 3, sharex=True, sharey=True), designs.items(), strict=True):
        folder = program.with_bars(bars)
        ratios = worst_ratios(folder)
        draw_ratios(axes, {kind: ratios[kind] for kind in kinds}, f"{title}: {summary(folder)['verdict']}")
    return picture(figure)


def hinge(program: Program) -> Image.Image:
    replay = program.results("replay", program.batch_study, "run", "--sample", str(REPLAYED))
    intensity = summary(replay)["sample"]["intensity"]
    figure = page(9, 3.3)
    left, right = figure.subplots(1, 2, sharex=True, sharey=True)
    draw_loop(left, program.with_bars(THICKER_BARS), "sets/2/link/P1.base/ry", "The design earthquake (set 2)")
    draw_loop(right, replay, "sets/0/link/P1.base/ry", f"{intensity:g} times that (sample {REPLAYED} of the batch)")
    left.set(xlabel="Rotation, rad", ylabel="Moment, kN m")
    right.set_xlabel("Rotation, rad")
    return picture(figure)


def fragility(program: Program) -> Image.Image:
    checks = summary(program.results("batch", program.batch_study, "batch"))["checks"]
    stripes = dataset(program.folder / "batch", "statistics/intensities")
    factors = [0.5 + 0.02 * step for step in range(141)]
    figure = page(7, 3.3)
    axes = figure.subplots()
    for kind, colour in (("bearing_force", RED), ("bearing_displacement", ORANGE), ("joint_width", BLUE)):
        fitted = [check for check in checks if check["kind"] == kind and check["fragility"]]
        check = min(fitted, key=lambda check: check["fragility"]["median"])
        curve = NormalDist(math.log(check["fragility"]["median"]), check["fragility"]["dispersion"])
        label = f"{kind}: {check['subject']}"
        axes.plot(factors, [curve.cdf(math.log(factor)) for factor in factors], color=colour, label=label)
        axes.plot(stripes, [level["probability"] for level in check["levels"]], "o", color=colour)
    axes.set(xlabel="Factor on the design earthquake", ylabel="Probability of failure")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside upper center", ncols=3, frameon=False)
    return picture(figure)


def isolator(program: Program) -> Image.Image:
    folder = program.example("isolated-bridge")
    figure = page(9, 3.1)
    left, right = figure.subplots(1, 2)
    draw_loop(left, folder, "sets/0/link/P1.bearing1/ux", "A lead-rubber bearing on P1")
    draw_loop(right, folder, "sets/0/link/A1.device1/ux", "The dampers at A1")
    for axes in (left, right):
        axes.set(xlabel="Displacement along the deck, m", ylabel="Force, kN")
    return picture(figure)


def building(program: Program) -> Image.Image:
    storeys = [row for row in summary(program.example("storey-building"))["building"]["storeys"] if row["along"] == "X"]
    methods = {"simplified": (GREY, "Simplified"), "modal_spectral": (ORANGE, "Modal-spectral")}
    methods["time_history"] = (BLUE, "Time history")
    numbers = [row["storey"] for row in storeys]
    figure = page(8, 3)
    left, right = figure.subplots(1, 2, sharey=True)
    for method, (colour, label) in methods.items():
        left.plot([row["shear"][method] for row in storeys], numbers, "o-", color=colour, label=label)
        right.plot([1000 * row["drift"][method] for row in storeys], numbers, "o-", color=colour)
    left.set(xlabel="Shear along X, kN", ylabel="Storey", yticks=numbers, xlim=(0, None))
    right.set(xlabel="Drift along X, mm", xlim=(0, None))
    figure.legend(loc="outside upper center", ncols=3, frameon=False)
    return picture(figure)


def records(program: Program) -> Image.Image:
    folder = program.example("ductile-bridge")
    figure = page(9, 3)
    left, right = figure.subplots(1, 2)
    left.plot(dataset(folder, "sets/0/time"), dataset(folder, "sets/0/ground")[:, 0], color=BLUE, linewidth=0.5)
    left.set(title="An artificial record", xlabel="Time, s", ylabel="Ground acceleration, m/s²")
    periods = dataset(folder, "spectra/periods")
    lines = right.plot(periods, dataset(folder, "spectra/sets")[:, 0].T, color=BLUE, linewidth=0.5)
    lines[0].set_label("Each record")
    right.plot(periods, dataset(folder, "spectra/target")[0], color=RED, label="The code's spectrum")
    right.set(title="Spectra at 5 % damping", xlabel="Period, s", ylabel="Acceleration, m/s²")
    right.set(xlim=(0, 4), ylim=(0, None))
    right.legend(frameon=False)
    return picture(figure)


def section(program: Program) -> Image.Image:
    folder = program.example("ductile-bridge")
    figure = page(6, 3)
    axes = figure.subplots()
    axes.plot(*dataset(folder, "sections/0/curve").T, color=BLUE, label="The section's curve")
    axes.plot(*dataset(folder, "sections/0/idealised").T, "--", color=RED, label="Idealised by annex 4")
    axes.set(xlabel="Curvature, 1/m", ylabel="Moment, kN m", xlim=(0, None), ylim=(0, None))
    axes.legend(frameon=False, loc="lower right")
    return picture(figure)


def laws(program: Program) -> Image.Image:
    kinds = {
        "bilinear": "",
        "takeda": "unloading = 0.5",
        "menegotto_pinto": "",
        "bouc_wen": "",
        "imk": "pre_capping = 0.02\npost_capping = 0.08\nenergy_capacity = 1.0",
    }
    figure = page(10, 2.3)
    row = figure.subplots(1, len(kinds), sharey=True)
    for axes, (kind, keys) in zip(row, kinds.items(), strict=True):
        (program.folder / "law.toml").write_text(f"""
            code = "NCSP-07"
            site = {{ ab_g = 0.2, k = 1.0, soil = "II" }}
            [frame]
            nodes = [{{ id = "a", at = [0, 0, 0], fix = "all" }}, {{ id = "b", at = [0, 0, 0], mass = 100.0 }}]
            links = [{{ id = "link", nodes = ["a", "b"], ux = "law", others = "rigid" }}]
            [laws.law]
            kind = "{kind}"
            stiffness = 10000.0
            strength = 100.0
            hardening = 0.03
            {keys}
            """)
        path = "0.02,-0.02,0.04,-0.04,0.06,-0.06,0"
        push = json.loads(program.call("pushover", "law.toml", "--direction", "x", "--to", path, "--json"))["pushover"]
        axes.plot([1000 * metres for metres in push[0]["displacement"]], push[0]["shear"], color=BLUE, linewidth=1)
        axes.set(title=kind, xlabel="Deformation, mm")
        axes.grid(alpha=0.3)
    row[0].set_ylabel("Force, kN")
    return picture(figure)


class Sketch:
    """A drawing without a scale, whose labels in blue are keys of the study."""

    def __init__(self, axes: Axes, title: str, across: Point, up: Point) -> None:
        self.axes = axes
        axes.set(xlim=across, ylim=up, aspect="equal")
        axes.set_title(title, loc="left", fontweight="bold")
        axes.set_axis_off()

    def block(self, corner: Point, width: float, height: float, colour: str = CONCRETE) -> None:
        self.axes.add_patch(Rectangle(corner, width, height, facecolor=colour, edgecolor="black", linewidth=0.7))

    def shape(self, corners: Sequence[Point], colour: str = CONCRETE, edge: str = "black") -> None:
        self.axes.add_patch(Polygon(corners, facecolor=colour, edgecolor=edge, linewidth=0.7))

    def disc(self, centre: Point, radius: float, colour: str, edge: str = "black") -> None:
        self.axes.add_patch(Circle(centre, radius, facecolor=colour, edgecolor=edge, linewidth=0.9))

    def note(self, text: str, at: Point, colour: str = "black") -> None:
        self.axes.text(*at, text, ha="center", va="center", color=colour)

    def key(self, text: str, at: Point, of: Point | None = None) -> None:
        line = {"arrowstyle": "-", "color": BLUE, "linewidth": 0.6, "shrinkB": 0} if of else None
        self.axes.annotate(
            text, of or at, at, ha="center", va="center", color=BLUE, family="monospace", arrowprops=line
        )

    def size(self, text: str, start: Point, end: Point, at: Point) -> None:
        arrow = {"arrowstyle": "<->", "color": BLUE, "linewidth": 0.8, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 7}
        self.axes.annotate("", start, end, arrowprops=arrow)
        self.key(text, at)

    def directions(self, origin: Point, length: float, across: str) -> None:
        x, z = origin
        for name, end in ((across, (x + length, z)), ("Z", (x, z + length))):
            arrow = {"arrowstyle": "<-", "linewidth": 0.8, "shrinkB": 0}
            self.axes.annotate(name, origin, end, ha="center", va="center", arrowprops=arrow)


def draw_elevation(axes: Axes) -> None:
    sketch = Sketch(axes, "Elevation", (-14, 106), (-21, 10))
    for sign, x, name in ((1, 0, "A1"), (-1, 92, "A2")):
        sketch.shape([(x - sign * far, z) for far, z in ((4, 2.5), (13, 2.5), (13, -8), (4, -8))], SOIL, "none")
        wall = ((-4, 2.5), (-3, 2.5), (-3, -0.7), (2.5, -0.7), (2.5, -8), (-4, -8))
        sketch.shape([(x + sign * along, z) for along, z in wall])
        sketch.block((x - sign * 6, -9.5), sign * 10.5, 1.5)
        sketch.block((x - 0.7, -0.7), 1.4, 0.7, "black")
        sketch.note(name, (x - sign * 0.7, -5.5))
    sketch.block((-1.7, 0), 95.4, 2.5)
    for x, top, name in ((28, -0.7, "P1"), (64, 0.0, "P2")):
        sketch.block((x - 1.1, -14), 2.2, 14 + top)
        sketch.block((x - 4.5, -16.2), 9, 2.2)
        sketch.disc((x, -13), 0.7, RED, RED)
        sketch.note(name, (x, -15.2))
    sketch.block((27.3, -0.7), 1.4, 0.7, "black")
    sketch.disc((64, -1), 0.7, RED, RED)
    for number, (start, end) in enumerate(((0, 28), (28, 64), (64, 92))):
        sketch.size(f"spans[{number}]", (start, 5.5), (end, 5.5), ((start + end) / 2, 7.2))
    sketch.key("deck.section", (46, 1.2))
    sketch.key("joint", (-7, 6.5), (-2.35, 2))
    sketch.size("", (-1.7, -1.8), (2.5, -1.8), (0, 0))
    sketch.key("seat_length", (11, -4.5), (1.5, -1.8))
    sketch.key("earth", (-8.5, -2))
    sketch.size("earth.\nheight", (97.5, -8), (97.5, -0.7), (101.8, -4.3))
    sketch.key('top = "pinned"', (39.5, -3), (28.7, -0.4))
    sketch.key('top = "monolithic"', (77, -3), (65.1, -0.2))
    sketch.key("bearings", (83, -7), (91.3, -0.4))
    sketch.size("height", (60, -14), (60, 0), (55.8, -5.5))
    sketch.key("section", (37, -8), (28.5, -8))
    sketch.note("plastic hinge", (36.5, -12.4), RED)
    sketch.size("foundation.depth", (69.7, -16.2), (69.7, -14), (80, -15.1))
    sketch.key("foundation.stiffness, foundation.resistance", (34, -19.7), (28, -16.2))
    sketch.directions((-11, -19), 6.5, "X")


def draw_bent(axes: Axes) -> None:
    sketch = Sketch(axes, "A pier of two columns, seen along the deck", (-14, 16), (-12.5, 5.5))
    outline = ((-7, 3), (7, 3), (7, 2.6), (4.4, 2.2), (3.8, 0), (-3.8, 0), (-4.4, 2.2), (-7, 2.6))
    sketch.shape(outline)
    sketch.disc((0, 1.8), 0.15, "black")
    sketch.block((-5.5, -2.2), 11, 1.7)
    sketch.block((-6.5, -12), 13, 1.6)
    for side in (-1, 1):
        sketch.block((3 * side - 0.5, -0.5), 1, 0.5, "black")
        sketch.block((4 * side - 0.8, -10.4), 1.6, 8.2)
    sketch.size("deck.width", (-7, 3.8), (7, 3.8), (0, 4.7))
    sketch.size("", (0, 0), (0, 1.7), (0, 0))
    sketch.key("deck.centroid_height", (11, 0.9), (0.1, 0.9))
    sketch.size("", (-3, -1), (3, -1), (0, 0))
    sketch.key("bearings.\nspacing", (-10, 0), (-2, -1))
    sketch.size("cap.depth", (6.2, -2.2), (6.2, -0.5), (9.4, -1.5))
    sketch.size("height", (6.2, -10.4), (6.2, -2.2), (8.5, -6.3))
    sketch.size("column_\nspacing", (-4, -7.5), (4, -7.5), (0, -6))
    sketch.key("columns = 2", (-10, -4.5), (-4.4, -4.5))
    sketch.directions((-13, -11.5), 3.5, "Y")


def draw_column(axes: Axes) -> None:
    sketch = Sketch(axes, "A column's section", (-1.9, 1.9), (-1.6, 1.4))
    sketch.disc((0, 0), 1, CONCRETE)
    sketch.disc((0, 0), 0.84, CONCRETE)
    for bar in range(20):
        sketch.disc((0.78 * math.cos(bar * math.pi / 10), 0.78 * math.sin(bar * math.pi / 10)), 0.04, "black")
    sketch.size("diameter", (-1, -1.2), (1, -1.2), (0, -1.38))
    sketch.key("concrete", (0, 0))
    sketch.key("bars", (1.4, 0.75), (0.63, 0.46))
    sketch.key("hoops", (-1.35, 0.9), (-0.59, 0.6))
    sketch.key("cover", (1.5, -0.35), (0.9, -0.15))


def bridge(_: Program) -> Image.Image:
    figure = page(9.5, 6)
    axes = figure.subplot_mosaic("AA;BC", width_ratios=[1.5, 1], height_ratios=[1, 1.15])
    draw_elevation(axes["A"])
    draw_bent(axes["B"])
    draw_column(axes["C"])
    return picture(figure)


DRAWINGS: list[Callable[[Program], Image.Image]] = [
    *(result, bridge, report, mending, hinge, fragility),
    *(isolator, building, records, section, laws),
]


def main() -> None:
    drawings = {drawing.__name__: drawing for drawing in DRAWINGS}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rotula", type=Path)
    parser.add_argument("figures", nargs="*", metavar="FIGURE", help=", ".join(drawings))
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.figures if name not in drawings]:
        parser.error(f"there is no figure {unknown[0]}; choose from {', '.join(drawings)}")

    matplotlib.rcParams.update(STYLE)
    out = ROOT / "docs" / "figures"
    out.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        program = Program(arguments.rotula.resolve(), Path(folder))
        for name in arguments.figures or drawings:
            # A palette keeps the files small.
            image = drawings[name](program).convert("RGB").quantize(128, Image.Quantize.MAXCOVERAGE)
            image.save(out / f"{name}.png", optimize=True)


if __name__ == "__main__":
    main()
