"""`compare`: 100,000 rows against 10,000, as whole processes."""

import random
import tempfile
from collections.abc import Iterator
from pathlib import Path

import diffraction_sym as ds

from .measure import Ratio, Run, python


def _run(folder: str, count: int, digits: int) -> Run:
    generator = random.Random(count)
    kas = [round(generator.uniform(0.01, 50), 6) for _ in range(count)]
    rows = zip(kas, ds.sigma("em", kas), strict=True)
    path = Path(folder, "rows.csv")
    path.write_text("ka,sigma\n" + "".join(f"{ka},{value:.{digits}g}\n" for ka, value in rows))
    return python("-m", "diffraction_sym", "compare", "em", path, repeat=2)


def ratios() -> Iterator[Ratio]:
    """Values with 15 right digits make every row need multiple precision."""
    for digits in (6, 15):
        with tempfile.TemporaryDirectory() as folder:
            small, large = (_run(folder, count, digits) for count in (10_000, 100_000))
        work = f"`compare`, 100,000 rows of {digits} digits"
        yield Ratio(work, "10,000 rows", large.seconds, small.seconds, 12)
        yield Ratio(work, "10,000 rows", large.megabytes, small.megabytes, 12, unit="MB")
