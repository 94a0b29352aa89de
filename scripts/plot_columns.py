"""Prints the tables of docs/columns.md and draws its plot. It needs matplotlib.

scripts/cargo.sh test --test outside column_database
python scripts/plot_columns.py target/tmp/columns.json docs/columns.png
"""

import argparse
import json
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from statistics import mean, median, stdev
from typing import Any

from matplotlib.figure import Figure

Row = dict[str, Any]
Ratio = Callable[[Row], float]


def is_round(row: Row) -> bool:
    return bool(row["specimen"]["Type"] == "Spiral")


def in_shear(row: Row) -> bool:
    return bool(row["specimen"]["shear_failed"])


def is_confined(row: Row) -> bool:
    """Whether it has EN 1998-2's detailing, and its least mechanical ratio of hoops."""
    specimen, core = row["specimen"], row["section"]["confined"]
    mechanical = min(core["hoop_ratios"]) * (specimen["fyt"] / 1.15) / ((specimen["fpc"] - 8) / 1.3)
    return bool(core["effectiveness"] > 0.995 and mechanical >= (0.18 if is_round(row) else 0.12))


def series(row: Row) -> str:
    return str(row["specimen"]["Name"].split()[0].strip(","))


def axial_ratio(row: Row) -> float:
    return float(row["section"]["axial_ratio"])


def capacity(row: Row) -> float:
    return float(row["capacity"])


def of_hinge(hinge: str, figure: str) -> Ratio:
    return lambda row: float(row[hinge][figure])


def measured_over(moment: str) -> Ratio:
    return lambda row: float(row["measured_moment"] / row["section"][moment])


def overstrength(row: Row) -> float:
    """NCSP-07 eq. 5.2."""
    return 1.35 * (1 + 2 * max(axial_ratio(row) - 0.1, 0) ** 2)


def over_overstrength(row: Row) -> float:
    return measured_over("design_moment")(row) / overstrength(row)


def above_one(rows: list[Row], ratio: Ratio) -> int:
    return sum(ratio(row) > 1 for row in rows)


def print_row(name: str, rows: list[Row], ratio: Ratio) -> None:
    values, above = [ratio(row) for row in rows], above_one(rows, ratio)
    spread = stdev(values) / mean(values)
    print(f"| {name} | {len(rows)} | {median(values):.2f} | {spread:.2f} | {above} ({100 * above / len(rows):.0f} %) |")


def print_response(rows: list[Row]) -> None:
    for figure, title in (("force", "Peak force"), ("energy", "Energy")):
        for hinge, name in (("takeda", "Takeda"), ("fibre", "fibre")):
            for mode, shear in (("flexure", False), ("shear", True)):
                chosen = [row for row in rows if in_shear(row) == shear]
                print_row(f"{title}, {name} | {mode}", chosen, of_hinge(hinge, figure))
            print_row(f"{title}, {name} | all", rows, of_hinge(hinge, figure))


def print_capacity(failed: list[Row]) -> None:
    print_row("All", failed, capacity)
    for shape, wanted in (("Round", True), ("Rectangular", False)):
        for mode, shear in (("flexure", False), ("shear", True)):
            chosen = [row for row in failed if is_round(row) == wanted and in_shear(row) == shear]
            print_row(f"{shape}, failed in {mode}", chosen, capacity)
    print_row("Well confined", [row for row in failed if is_confined(row)], capacity)
    print("Unsafe:", [(row["specimen"]["Name"], round(capacity(row), 2)) for row in failed if capacity(row) > 1])
    print("Governing:", dict(Counter(row["section"]["hinge"]["governing_limit"] for row in failed)))
    rests = [[row for row in failed if series(row) != name] for name in {series(row) for row in failed}]
    medians = [median(map(capacity, rest)) for rest in rests]
    worst = max(100 * above_one(rest, capacity) / len(rest) for rest in rests)
    print(f"Without one of {len(rests)} series: median {min(medians):.3f} to {max(medians):.3f}, unsafe {worst:.1f} %")


def print_overstrength(confined: list[Row]) -> None:
    for name, low, high in (("To 0.15", -1, 0.15), ("0.15 to 0.35", 0.15, 0.35), ("Above", 0.35, 9), ("All", -1, 9)):
        rows = [row for row in confined if low < axial_ratio(row) <= high]
        ratios: list[Ratio] = [
            overstrength,
            measured_over("design_moment"),
            lambda row: float(row["section"]["peak_moment"] / row["section"]["design_moment"]),
            measured_over("peak_moment"),
        ]
        medians = " | ".join(f"{median(map(ratio, rows)):.2f}" for ratio in ratios)
        print(f"| {name} | {len(rows)} | {above_one(rows, over_overstrength)} | {medians} |")
    print_row("Test over M_o", confined, over_overstrength)
    print_row("Test over the curve's peak", confined, measured_over("peak_moment"))


def draw(panels: list[tuple[str, list[Row], Ratio]], picture: str) -> None:
    figure = Figure(figsize=(12, 7), layout="constrained")
    for axes, (title, rows, ratio) in zip(figure.subplots(2, 3, sharex=True).flat, panels, strict=True):
        for shape, wanted, marker in (("Round", True, "o"), ("Rectangular", False, "s")):
            for mode, shear, colour in (("flexure", False, "#1f5fa8"), ("shear", True, "#d9730d")):
                chosen = [row for row in rows if is_round(row) == wanted and in_shear(row) == shear]
                axes.plot(
                    [axial_ratio(row) for row in chosen],
                    [ratio(row) for row in chosen],
                    marker,
                    color=colour,
                    markersize=4,
                    markerfacecolor="none",
                    label=f"{shape}, failed in {mode}",
                )
        axes.axhline(1, color="black", linewidth=0.8)
        axes.set_ylim(bottom=0)
        axes.set_title(title, fontsize=10)
    figure.supxlabel("Axial ratio, $N/(A f_{ck})$", fontsize=10)
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=4, frameon=False)
    figure.savefig(picture, dpi=90)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ratios", type=Path)
    parser.add_argument("picture")
    arguments = parser.parse_args()
    rows: list[Row] = json.loads(arguments.ratios.read_text())
    failed = [row for row in rows if row["specimen"]["lost_20_percent"]]
    confined = [row for row in rows if is_confined(row) and not in_shear(row)]
    print_response(rows)
    print_capacity(failed)
    print_overstrength(confined)
    panels = [
        ("Peak force, Takeda hinge over test", rows, of_hinge("takeda", "force")),
        ("Energy, Takeda hinge over test", rows, of_hinge("takeda", "energy")),
        (r"Displacement at $\theta_{p,u}/1.4$ over test's failure", failed, capacity),
        ("Peak force, fibre hinge over test", rows, of_hinge("fibre", "force")),
        ("Energy, fibre hinge over test", rows, of_hinge("fibre", "energy")),
        ("Test's moment over $M_o$, well confined", confined, over_overstrength),
    ]
    draw(panels, arguments.picture)


if __name__ == "__main__":
    main()
