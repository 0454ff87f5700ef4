"""Runs the NumPy baseline's own code on our scenes: baseline.py SCRIPT ORDER SCENES.

Prints the median time in ms, the median error in degrees, and the sources missed by over 10 degrees.
"""
import contextlib
import io
import sys
from pathlib import Path

script, order, scenes = Path(sys.argv[1]).read_text(), int(sys.argv[2]), sys.argv[3]
setup, marker, loop = script.partition("for order in (2, 4, 7):")
if not marker:
    sys.exit("The baseline script has changed shape.")
names = {}
exec(setup, names)  # First, since it limits the threads before NumPy loads.
np, size = names["np"], (order + 1) ** 2
rows = iter(np.loadtxt(scenes))


def scene(*_):
    row = next(rows)
    # The baseline's harmonics have the Condon-Shortley phase, which is half a turn about z.
    return row[:18].reshape(6, 3) * [-1, -1, 1], row[18:].copy().view(complex).reshape(size, size)


names["scene"] = scene
with contextlib.redirect_stdout(io.StringIO()):
    exec(f"for order in ({order},):" + loop, names)
errors = np.array(names["errors"])
print(1000 * np.median(names["times"]), np.median(errors), (errors > 10).sum())
