"""Runs studies in rotula and, through `rotula export`, in OpenSees, and prints how far their peaks differ.

    python scripts/compare_opensees.py target/release/rotula [STUDY ...] [--sets N]

Without studies it takes every example. It needs OpenSeesPy. It fails if a study whose export is
exact differs by over 1 %.
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
Peaks = dict[str, float]


def kind(path: str) -> str:
    """A path without its id and beam end."""
    parts = path.split("/")
    return "/".join([parts[0], *parts[3 if parts[0] == "beam" else 2 :]])


def differences(ours: Peaks, theirs: Peaks) -> Peaks:
    """Each as a share of the reference, of a tenth of the largest of its kind, or of 1e-6: whichever is most."""
    largest: Peaks = {}
    for path, peak in theirs.items():
        largest[kind(path)] = max(peak, largest.get(kind(path), 0.0))
    shared = (path for path in theirs if path in ours)
    return {path: abs(ours[path] - theirs[path]) / max(theirs[path], largest[kind(path)] / 10, 1e-6) for path in shared}


def call(*command: str | Path) -> str:
    """Returns its standard error."""
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stderr[-2000:]}")
    return done.stderr


def compare(rotula: Path, study: Path, sets: int) -> bool:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        call(rotula, "run", study, "--out", folder)
        is_exact = "is not exact" not in call(rotula, "export", study, "--opensees", folder)
        ours = json.loads((folder / "summary.json").read_text())
        call(sys.executable, folder / "model.py", *map(str, range(min(sets, len(ours["sets"])))))
        theirs = json.loads((folder / "peaks.json").read_text())
    pairs = zip(ours["sets"], theirs["sets"], strict=False)
    found = [item for own, other in pairs for item in differences(own["peaks"], other["peaks"]).items()]
    path, worst = max(found, key=lambda item: item[1])
    sway = max(share for path, share in found if re.fullmatch(r"node/.*/u[xy]", path))
    period = max(abs(a / b - 1) for a, b in zip(ours["periods"], theirs["periods"], strict=False))
    median = sorted(share for _, share in found)[len(found) // 2]
    figures = " | ".join(f"{100 * share:.3f} %" for share in (period, median, sway, worst))
    print(f"| `{study.stem}` | {'yes' if is_exact else 'no'} | {figures} | `{path}` |", flush=True)
    return worst <= 0.01 or not is_exact


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rotula", type=Path)
    parser.add_argument("studies", type=Path, nargs="*", default=sorted(ROOT.glob("examples/*.toml")))
    parser.add_argument("--sets", type=int, default=1, help="how many of each study's sets OpenSees runs")
    arguments = parser.parse_args()
    print("| Study | Exact | Periods | Median peak | Worst sway | Worst peak | Which |\n" + "|---" * 7 + "|")
    agreed = [compare(arguments.rotula.resolve(), study, arguments.sets) for study in arguments.studies]
    sys.exit(0 if all(agreed) else 1)


if __name__ == "__main__":
    main()
