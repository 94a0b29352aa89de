"""Times rotula against its peers on one core, and checks that their answers agree.

    python scripts/speed.py target/release/rotula [WORK ...]

WORK is any of: batches run fibre fitting spectrum length overhead. Without one it does all, in about
ten minutes. It needs `pip install openseespy h5py gmspy reqpy-M`, and the reference cases in ../shared.
It fails if a ratio is below its floor, or if answers differ.
"""

import argparse
import functools
import importlib.util
import json
import math
import os
import subprocess
import sys
import tempfile
import time
import tomllib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from compare_opensees import ROOT, Peaks, call, differences

SHARED = ROOT.parent / "shared"
STRENGTH = [("laws", "strength")]
EVERYTHING = [*STRENGTH, ("sections", "e_mpa"), ("sections", "mass_per_length")]
SITE = 'code = "NCSP-07"\nsite = { ab_g = 0.23, k = 1.0, soil = "III" }\n'
ARTIFICIAL = 'source = "artificial"\nsets = 7\nseed = 1\n'


def load(path: Path) -> Any:
    spec = importlib.util.spec_from_file_location(path.stem, path)
    if spec is None or spec.loader is None or not path.exists():
        sys.exit(f"{path} is missing")
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    return module


def seconds(job: Callable[[], object]) -> float:
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def case(name: str) -> str:
    return (SHARED / "cases" / f"{name}.toml").read_text().replace('"../', f'"{SHARED.as_posix()}/')


def varied(study: str, numbers: list[tuple[str, str]]) -> str:
    """Each law or section draws its own."""
    model = tomllib.loads(study)
    keys = [f"{t}.{name}.{key}" for t, key in numbers for name, own in model[t].items() if key.split(".")[0] in own]
    rows = ", ".join(f'{{ key = "{key}", distribution = "lognormal", cov = 0.1 }}' for key in keys)
    return f"{study}\n[batch]\nvary = [{rows}]\n"


def example_bridge() -> str:
    """Under the first of the project's own sets."""
    files = ", ".join(f'{axis} = "{ROOT.as_posix()}/accelerograms/granada/set0-{axis}.AT2"' for axis in "xyz")
    study = (ROOT / "examples" / "ductile-bridge.toml").read_text()
    return study.replace(ARTIFICIAL, f'source = "files"\nset = [{{ {files} }}]\n')


def long_bridge(spans: int) -> str:
    head, pier = example_bridge().split("[[bridge.piers]]")[:2]
    piers = "".join("[[bridge.piers]]" + pier.replace('"P1"', f'"P{k}"') for k in range(1, spans))
    return head.replace("[30.0, 38.0, 38.0, 30.0]", str([34.0] * spans)) + piers + "[analysis]\ndt = 0.005\n"


def long_viaduct(spans: int) -> str:
    """With the parts and the records of viaduct-coupled."""
    nodes = [f'id = "D{k}", at = [{5 * k}, 0, 0]' for k in range(8 * spans + 1)]
    beams = [f'id = "d{k}", nodes = ["D{k}", "D{k + 1}"], section = "deck"' for k in range(8 * spans)]
    links = []
    for end, k in ("start", 0), ("end", 8 * spans):
        nodes.append(f'id = "{end}", at = [{5 * k}, 0, 0], fix = "all"')
        held = f'ux = "backfill_{end}", uy = "shear_key", uz = "rigid", rx = "rigid", others = "free"'
        links.append(f'id = "{end}", nodes = ["{end}", "D{k}"], {held}')
    for p in range(1, spans):
        height, pinned = 9 + 2 * (p % 4), 'rx = "free", ry = "free", rz = "free", others = "rigid"'
        nodes.append(f'id = "F{p}", at = [{40 * p}, 0, {-height}], fix = "all"')
        nodes += [f'id = "P{p}.{k}", at = [{40 * p}, 0, {height * (k / 4 - 1)}]' for k in range(5)]
        beams += [f'id = "p{p}.{k}", nodes = ["P{p}.{k}", "P{p}.{k + 1}"], section = "pier"' for k in range(4)]
        links.append(f'id = "base{p}", nodes = ["F{p}", "P{p}.0"], rx_ry = "hinge", others = "rigid"')
        links.append(f'id = "top{p}", nodes = ["P{p}.4", "D{8 * p}"], {pinned}')
    parts = {"nodes": nodes, "beams": beams, "links": links}.items()
    lists = (f"{key} = [{', '.join('{' + row + '}' for row in rows)}]\n" for key, rows in parts)
    return case("viaduct-coupled").split("[frame]")[0] + "[frame]\n" + "".join(lists)


def worst(ours: Peaks, theirs: Peaks) -> float:
    return max(differences(ours, theirs).values())


@functools.cache
def opensees_seconds(name: str) -> float:
    timed = load(SHARED / "peer" / "reference.py").seconds(tomllib.loads(case(name)), SHARED)
    if timed["sets_failed"]:
        sys.exit(f"OpenSees failed a set of {name}")
    return float(timed["seconds_per_set"])


class Bench:
    def __init__(self, rotula: Path, folder: Path) -> None:
        self.rotula, self.folder, self.is_met = rotula, folder, True
        self.out = folder

    def time(self, command: str, study: str, *options: str | int) -> float:
        """Of the whole process. Its files are left in `out`."""
        self.out = Path(tempfile.mkdtemp(dir=self.folder))
        (path := self.out / "study.toml").write_text(study)
        return seconds(
            lambda: call(self.rotula, command, path, "--out", self.out, "--threads", "1", *map(str, options))
        )

    def batch(self, study: str, samples: int, *options: str) -> float:
        """For each sample."""
        return self.time("batch", study, "--samples", samples, *options) / samples

    def sample(self, index: int) -> tuple[Peaks, Peaks]:
        """Its drawn numbers and its peaks, in the last batch."""
        import h5py

        with h5py.File(self.out / "results.h5") as file:
            if file["status"][:].any():
                sys.exit("a sample stopped early, which would flatter the time")
            names = ("parameter_names", "parameters"), ("quantities", "peaks")
            drawn, peaks = (dict(zip(file[a].asstr(), file[b][index], strict=True)) for a, b in names)
        return drawn, peaks

    def report(self, work: str, peer: float, ours: float, floor: int, difference: float, allowed: float) -> None:
        self.is_met &= peer / ours >= floor and difference <= allowed
        times = f"{1e3 * peer:.5g} | {1e3 * ours:.3g} | {peer / ours:.0f} | {floor}"
        print(f"| {work} | {times} | {100 * difference:.2g} % |", flush=True)

    def batches(self) -> None:
        viaducts = [(name, keys) for name in ("viaduct-coupled", "viaduct-takeda") for keys in (STRENGTH, EVERYTHING)]
        for name, keys in [*viaducts, ("frame-8-storey", STRENGTH)]:
            floor, samples = (80, 300) if name.startswith("frame") else (300 if keys == STRENGTH else 200, 1200)
            study = varied(case(name), keys)
            peer, ours = opensees_seconds(name), self.batch(study, samples)
            # OpenSees repeats one of the samples that were timed.
            (drawn, peaks), model = self.sample(2), tomllib.loads(study)
            for key, value in drawn.items():
                table, own, number = key.split(".")
                model[table][own][number] = float(value)
            model["records"]["set"] = [model["records"]["set"][2]]
            difference = worst(peaks, load(SHARED / "peer" / "reference.py").peaks(model, SHARED)["sets"][0]["peaks"])
            what = "strength" if keys == STRENGTH else "strength, stiffness and mass"
            self.report(f"Batch of `{name}`, {what} varied", peer, ours, floor, difference, 0.01)
            if keys == STRENGTH:
                ours = self.batch(study, samples // 2, "--instructions", "avx2")
                self.report("The same on AVX2", peer, ours, 0, worst(self.sample(2)[1], peaks), 0.0)

    def run(self) -> None:
        for name in ("viaduct-coupled", "viaduct-takeda"):
            ours = sorted(self.time("run", case(name)) for _ in range(3))[1]
            files = self.out / "summary.json", SHARED / "cases" / f"{name}.expected.json"
            sets = list(zip(*(json.loads(file.read_text())["sets"] for file in files), strict=True))
            difference = max(worst(own["peaks"], theirs["peaks"]) for own, theirs in sets)
            self.report(f"One `run` of `{name}`", opensees_seconds(name) * len(sets), ours, 15, difference, 0.01)

    def fibre(self) -> None:
        study = example_bridge().replace("[bridge]\n", '[bridge]\nhinge = "fibre"\n')
        self.time("run", study)
        peaks = json.loads((self.out / "summary.json").read_text())["sets"][0]["peaks"]
        call(self.rotula, "export", self.out / "study.toml", "--opensees", self.out)
        model = load(self.out / "model.py")

        def step(solver: tuple[str, str], steps: int) -> float:
            model.Model().shake(model.SETS[0], *solver, 1e-6)
            start = time.process_time()
            return math.inf if model.ops.analyze(steps, model.ANALYSIS["dt"]) else time.process_time() - start

        solvers = sorted(load(SHARED / "peer" / "reference.py").SOLVERS, key=lambda solver: step(solver, 800))
        peer = next(filter(math.isfinite, (step(solver, model.SETS[0]["steps"]) for solver in solvers)))
        ours = self.batch(varied(study, [("sections", "concrete.fck_mpa")]), 240)
        difference = worst(peaks, model.run(0)["peaks"])
        self.report("Batch of the example bridge with fibre hinges, strength varied", peer, ours, 25, difference, 0.01)

    def fitting(self) -> None:
        """The difference is the largest misfit of rotula's records, by the peer of `spectrum`."""
        import gmspy
        import numpy as np
        import reqpy_M

        study = SITE + 'records = { source = "artificial", sets = 7, duration = 25.0, dt = 0.01 }\n'
        ours = self.time("generate", study, "--format", "txt") / 21
        records, periods = (
            [np.loadtxt(path)[:, 1] for path in self.out.glob("set*-[xy].txt")],
            np.geomspace(0.05, 4, 97),
        )
        asked = [
            f"{self.rotula}",
            "spectrum",
            f"{self.out}/study.toml",
            "--json",
            "--periods",
            ",".join(map(str, periods)),
        ]
        target = np.array(json.loads(subprocess.check_output(asked))["horizontal"])
        misfit = max(abs(gmspy.elas_resp_spec(0.01, record, periods)[:, 0] / target - 1).max() for record in records)
        self.time("generate", study.replace("sets = 7", 'fit = "mean", sets = 1'), "--format", "txt")
        seed, match = np.loadtxt(self.out / "set0-x.txt")[:, 1], reqpy_M.generate_single_component_compatible_record
        peer = min(seconds(lambda: match(seed, 100, periods, target, T1PSA=0.05, T2PSA=4.0)) for _ in range(3))
        self.report("One fitted component", peer, ours, 100, misfit, 0.055)

    def spectrum(self) -> None:
        import gmspy
        import numpy as np

        values, periods = np.random.default_rng(1).normal(size=3000) * np.hanning(3000), np.geomspace(0.05, 5, 200)
        peer = min(seconds(lambda: gmspy.elas_resp_spec(0.01, values, periods)) for _ in range(50))
        (path := self.folder / "work.json").write_text(
            json.dumps({"dt": 0.01, "values": [*values], "periods": [*periods]})
        )
        ours = json.loads(subprocess.check_output([*SPECTRUM_BENCH, "--", path], cwd=ROOT))
        difference = abs(ours["psa"] / gmspy.elas_resp_spec(0.01, values, periods)[:, 0] - 1).max()
        self.report("One response spectrum", peer, ours["seconds"], 20, difference, 1e-6)

    def length(self) -> None:
        for name, study in ("A viaduct", long_viaduct), ("The example bridge", long_bridge):
            # The difference leaves out what is done once.
            short, long = (2 * self.batch(study(n), 2 * k) - self.batch(study(n), k) for n, k in [(5, 384), (50, 48)])
            print(
                f"\n{name} of 5 spans takes {1e3 * short:.3g} ms a sample, and one of 50 {long / short:.1f} times that."
            )

    def overhead(self) -> None:
        """With a two-hundredth of the steps, a batch does little but the rest of its work."""
        study = case("viaduct-coupled")
        records = '[records]\nsource = "artificial"\nfit = "mean"\nduration = 25.0\ndt = 0.01\n'
        study = varied(study[: study.index("[records]")] + records + study[study.index("[analysis]") :], EVERYTHING)
        share = self.batch(study.replace("dt = 0.005", "dt = 1.0"), 4000) / self.batch(study, 4000)
        self.is_met &= share < 0.2
        print(f"\nUnder fresh records, all but the stepping takes at most {100 * share:.0f} % of a batch.")


SPECTRUM_BENCH = [str(ROOT / "scripts" / "cargo.sh"), "bench", "--quiet", "--bench", "spectrum"]
WORKS = ["batches", "run", "fibre", "fitting", "spectrum", "length", "overhead"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("rotula", type=Path)
    parser.add_argument("works", nargs="*", default=WORKS)
    arguments = parser.parse_args()
    if unknown := set(arguments.works) - set(WORKS):
        parser.error(f"no such work: {', '.join(unknown)}")
    if "spectrum" in arguments.works:
        subprocess.check_call([*SPECTRUM_BENCH, "--no-run"], cwd=ROOT)
    sys.dont_write_bytecode = True
    os.environ.update({f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "NUMBA")})
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    print("| Work | Peer, ms | Rotula, ms | Ratio | Floor | Difference |\n" + "|---" * 6 + "|")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.rotula.resolve(), Path(folder))
        for work in arguments.works:
            getattr(bench, work)()
    sys.exit(0 if bench.is_met else 1)


if __name__ == "__main__":
    main()
