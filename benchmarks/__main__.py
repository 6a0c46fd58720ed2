"""python -m benchmarks [GROUP...] [--peer DIR]: print tables, and exit 1 on a missed target."""

import argparse
import sys
from importlib import import_module
from pathlib import Path

from . import fortran
from .measure import Ratio, compile_source

GROUPS = (
    *("series", "growth", "sigma", "peer", "near", "resonances"),
    *("compare", "strip", "shadow", "corners", "limits"),
)


def _figure(value: float) -> str:
    return f"{float(f'{value:.3g}'):g}"


def _ratio(value: float) -> str:
    return f"1/{_figure(1 / value)}" if value < 0.25 else _figure(value)


def _missed(row: Ratio) -> bool:
    return row.limit is not None and row.cost > row.limit * row.baseline_cost


def _line(row: Ratio) -> str:
    target = "" if row.limit is None else _ratio(row.limit) + " MISSED" * _missed(row)
    cells = [
        row.work,
        f"{_figure(row.cost)} {row.unit}",
        "" if row.megabytes is None else f"{row.megabytes:.0f}",
        row.baseline,
        f"{_figure(row.baseline_cost)} {row.unit}",
        _ratio(row.cost / row.baseline_cost),
        target,
    ]
    return f"| {' | '.join(cells)} |"


def main() -> int:
    """Run the groups that are named, or all but the last two."""
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=", ".join(GROUPS))
    parser.add_argument("--peer", type=Path, metavar="DIR", help=f"the folder of {fortran.SOURCE}")
    arguments = parser.parse_args()
    groups, peer = arguments.groups or GROUPS[:-2], arguments.peer
    if unknown := set(groups) - set(GROUPS):
        parser.error(f"unknown group {unknown.pop()!r}: choose from {', '.join(GROUPS)}")
    if peer and "peer" not in groups:
        parser.error("--peer is for the group peer: name that too")
    if peer and (obstacle := fortran.obstacle(peer)):
        parser.error(obstacle)
    compile_source()
    missed = False
    for group in groups:
        print(f"### {group}\n")
        if group == "peer" and not peer:
            print(f"The peer is not run: give the folder of {fortran.SOURCE} with --peer DIR.\n")
        print("| Work | Cost | Peak MB | Baseline | Its cost | Ratio | At most |")
        print("|---|---|---|---|---|---|---|", flush=True)
        ratios = import_module(f".{group}", __package__).ratios
        for row in ratios(peer) if group == "peer" else ratios():
            print(_line(row), flush=True)
            missed |= _missed(row)
        print()
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
