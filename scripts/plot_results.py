"""Plots a link's hysteresis and a history from a run's results.h5. It needs h5py and matplotlib.

python scripts/plot_results.py results/results.h5 link/hinge/ry node/top/ux plot.png
"""

import argparse

import h5py
from matplotlib.figure import Figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("results", "link", "history", "picture"):
        parser.add_argument(name)
    parser.add_argument("--set", type=int, default=0)
    arguments = parser.parse_args()

    figure = Figure(figsize=(10, 4), layout="constrained")
    plots = [(f"{arguments.link}/deformation", f"{arguments.link}/force"), ("time", arguments.history)]
    with h5py.File(arguments.results) as results:
        for axes, paths in zip(figure.subplots(1, 2), plots, strict=True):
            if missing := [path for path in paths if f"sets/{arguments.set}/{path}" not in results]:
                parser.error(f"set {arguments.set} has no history {missing[0]}; /quantities lists the paths")
            x, y = (results[f"sets/{arguments.set}/{path}"] for path in paths)
            axes.plot(x[:], y[:], linewidth=0.7)
            axes.set_xlabel(f"{paths[0]}, {x.attrs['units']}", parse_math=False)
            axes.set_ylabel(f"{paths[1]}, {y.attrs['units']}", parse_math=False)
    figure.savefig(arguments.picture, dpi=120)


if __name__ == "__main__":
    main()
