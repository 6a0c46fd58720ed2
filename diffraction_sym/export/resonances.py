"""A list of resonances as a report."""

from ..disk.resonances import Resonances
from .report import Report


def document(result: Resonances, format: str, digits: int, standalone: bool) -> str:
    """The poles as text, JSON or CSV. They have their own digits, and no form in LaTeX."""
    heading = [
        str(result),
        "ka = re + i im, for the time factor exp(-i omega t); for exp(+j omega t), negate im",
        "the orders m and -m share their poles, and each pole has a mirror image at -re + i im",
    ]
    columns = ["m", "re", "im"]
    fields = {name: x for name, x in vars(result).items() if name != "poles"}
    if result.radius:
        columns += ["frequency", "damping"]
        units = "frequency in Hz; damping in 1/s, so that the amplitude falls as exp(-damping t)"
        heading.append(f"radius = {result.radius} m, speed = {result.speed} m/s; {units}")
    if result.problem == "em":
        columns.append("family")
    rows = [[x.m, *x.texts, x.family][: len(columns)] for x in result]
    report = Report(heading, columns, rows, {**fields, "count": len(result)})
    return report.render(format)
