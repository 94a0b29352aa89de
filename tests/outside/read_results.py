"""Reads a run's results.h5 with h5py, and checks it against summary.json and the study."""

import json
import sys
from pathlib import Path

import h5py
import numpy as np


def check_dataset(name, item):
    if isinstance(item, h5py.Dataset) and item.dtype.kind == "f":
        assert item.attrs["units"], name
        assert item.chunks and item.compression == "gzip", name
        assert np.isfinite(item[...]).all(), name


out, study = map(Path, sys.argv[1:])
summary = json.loads((out / "summary.json").read_text())
with h5py.File(out / "results.h5") as results:
    assert results.attrs["format"] == 1
    assert results.attrs["version"] == summary["version"]
    assert results.attrs["study"] == study.read_text()
    assert json.loads(results["summary"].asstr()[()]) == summary
    results.visititems(check_dataset)

    names = list(results["quantities"].asstr())
    assert list(results["status"]) == [0] * len(summary["sets"])
    assert list(results["modes/periods"]) == summary["periods"]
    for k, expected in enumerate(summary["sets"]):
        assert dict(zip(names, results["peaks"][k], strict=True)) == expected["peaks"]
        group = results[f"sets/{k}"]
        assert group["ground"].shape == (len(group["time"]), 3)
        moment = group["link/hinge1/ry/force"]
        assert moment.shape == group["time"].shape and moment.attrs["units"] == "kN m"
        assert np.abs(moment).max() == np.float32(expected["peaks"]["link/hinge1/ry/force"])
