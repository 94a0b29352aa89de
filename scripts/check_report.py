"""Opens a run's and a batch's report in headless Chromium, and prints each to PDF.

    python scripts/check_report.py target/debug/rotula

It fails if a page fetches anything, runs the user's text, is wider than A4, or has a plot without labelled axes.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TITLE = "</title><img src=x onerror=window.ran=1>" + "W" * 200
FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --no-pdf-header-footer""".split()
PROBE = """<script>addEventListener("load", () => {
  document.body.style = "width: 178mm; padding: 0";
  const edge = document.body.getBoundingClientRect().right + 1, all = s => [...document.querySelectorAll(s)];
  document.body.textContent = "FOUND" + JSON.stringify({
    plots: all("svg").length,
    faults: [
      window.ran && "ran the title",
      performance.getEntriesByType("resource").length && "fetched something",
      all("table, figure, h1, p").some(part => part.getBoundingClientRect().right > edge) && "too wide",
      all("svg").some(svg => [...svg.querySelectorAll("text")].filter(t => isNaN(t.textContent)).length < 2)
        && "an axis has no label",
    ].filter(Boolean),
  }) + "FOUND";
})</script>"""


def browse(page: Path, *flags: str) -> str:
    browser = shutil.which("chromium") or shutil.which("google-chrome") or sys.exit("Chromium is not on the path")
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [browser, *FLAGS, *as_root, f"--user-data-dir={profile}", *flags, page.as_uri()]
        return subprocess.run(command, capture_output=True, text=True, check=True, timeout=180).stdout


def check(rotula: str, command: list[str], example: str, least_plots: int) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        study = (ROOT / "examples" / example).read_text(encoding="utf-8")
        (folder / example).write_text(re.sub(r"title = .*", f"title = '{TITLE}'", study), encoding="utf-8")
        subprocess.run([rotula, *command, folder / example, "--out", folder], check=True, stdout=subprocess.DEVNULL)
        page, probed, printed = (folder / file for file in ("report.html", "probed.html", "report.pdf"))
        probed.write_bytes(page.read_bytes() + PROBE.encode())
        found = json.loads(browse(probed, "--dump-dom").split("FOUND")[1])
        browse(page, f"--print-to-pdf={printed}")
        sizes = re.findall(rb"/MediaBox \[0 0 (\d+)\S* (\d+)", printed.read_bytes())
        is_a4 = bool(sizes) and all(abs(int(wide) - 595) <= 1 and abs(int(tall) - 842) <= 1 for wide, tall in sizes)
        if found["faults"] or found["plots"] < least_plots or not is_a4 or page.stat().st_size > 5e6:
            sys.exit(f"{example}: {found}, pages of {set(sizes)}")
        print(f"{example}: {found['plots']} plots on {len(sizes)} pages")


if __name__ == "__main__":
    check(sys.argv[1], ["run", "--language", "es"], "irregular-bridge.toml", 20)
    check(sys.argv[1], ["run"], "storey-building.toml", 20)
    check(sys.argv[1], ["batch", "--samples", "120"], "fragility.toml", 8)
