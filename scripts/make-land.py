"""Writes src/plot/land-data.ts from ETOPO5, as Debian's ferret-datasets ships it. Needs netCDF4.

Usage: python3 scripts/make-land.py etopo5.cdf
"""

import base64
import sys
import zlib
from pathlib import Path

import netCDF4
import numpy as np

WIDTH, HEIGHT = 4096, 2048
# (longitude, latitude, height of the surface [m]) of each body of water. Dry depressions stay land.
SEAS = [(-150, 0, 0), (18, 35, 0), (34, 43, 0), (37, 46.2, 0), (38, 21, 0), (20, 57, 0), (51, 38, -28)]

HEADER = """// Made by scripts/make-land.py from ETOPO5, the relief of the Earth by NOAA's National Geophysical Data Center, as
// Debian's ferret-datasets 7.6.0 ships it. Public domain, under the notice in data/README.md.

/**
 * A mask of 4096 by 2048 cells, in rows from 90 N and columns from 180 W, deflated and in base 64. Each byte is the
 * length of a run, of sea and land in turn; after 255 the same run goes on.
 */
"""


def relief(path):
    """Heights [m] at the centres of the mask's cells. ETOPO5 has 12 points a degree, from 0 E and 90 S."""
    source = np.asarray(netCDF4.Dataset(path)["ROSE"][:])
    x = ((np.arange(WIDTH) + 0.5) * 360 / WIDTH - 180) % 360 * 12
    y = (180 - (np.arange(HEIGHT) + 0.5) * 180 / HEIGHT) * 12
    return source[np.ix_(np.rint(y).astype(int), np.rint(x).astype(int) % source.shape[1])]


def flood(low, column, row):
    """The cells of `low` that can be reached from one of them."""
    unvisited = bytearray(low.tobytes())
    stack = [row * WIDTH + column]
    while stack:
        at = stack.pop()
        if 0 <= at < len(unvisited) and unvisited[at]:
            unvisited[at] = 0
            stack += [at + rows + step for rows in (-WIDTH, 0, WIDTH) for step in (-1, 0, 1)]
    return low & ~np.frombuffer(unvisited, bool).reshape(low.shape)


def run_lengths(land):
    flat = land.ravel()
    edges = np.concatenate([[0], np.flatnonzero(flat[1:] != flat[:-1]) + 1, [flat.size]])
    return b"".join(b"\xff" * (run // 255) + bytes([run % 255]) for run in np.diff(edges).tolist())


heights = relief(sys.argv[1])
sea = np.zeros(heights.shape, bool)
for longitude, latitude, level in SEAS:
    column, row = int((longitude + 180) / 360 * WIDTH), int((90 - latitude) / 180 * HEIGHT)
    if not sea[row, column]:
        sea |= flood(heights < level, column, row)
text = base64.b64encode(zlib.compress(run_lengths(~sea), 9)).decode()
target = Path(__file__).parent.parent / "src" / "plot" / "land-data.ts"
target.write_text(f'{HEADER}export const LAND_RUNS: string =\n  "{text}";\n')
