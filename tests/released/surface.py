"""What a program can rely on in a release, as data.

`python tests/released/surface.py FOLDER` records it. Run that once, on the released commit.
"""

import contextlib
import dataclasses
import inspect
import io
import json
import pickle
import shlex
import sys
import tempfile
from pathlib import Path

import click

import diffraction_sym as ds
from diffraction_sym.cli.commands import cli
from diffraction_sym.cli.main import main

TABLE = "ka,sigma\n0.5,0.004061\n1,0.0821\n"
COMMANDS = (
    "series soft --order 4",
    "series em --order 8 --normalized --aperture --method picard",
    "series hard --order 8 --numeric",
    "coefficients em --method bouwkamp --order 1",
    "asymptotic em --order 2",
    "radius hard --digits 8",
    "sigma em --ka 0,1/3,7.5",
    "sigma soft --ka 1:2:2 --aperture --digits 25",
    "far-field hard --ka 0,5 --theta 0:180:5",
    "far-field soft --ka 100 --theta 30 --method newby --contributions",
    "tables --order 4 --out {folder}/tables",
    "check",
    "compare hard {folder}/table.csv",
    "strip --kl 20 --incidence 30 --digits 6",
    "strip --kl 20 --incidence 30 --angle 50 --digits 6",
    "shadow half-plane --kr 100 --incidence 90 --angle 100 --obliquity 10 --digits 6",
    "shadow cylinder --ka 25 --distance 2 --angle 10 --admittance 0.1-0.1j --digits 6",
    "shadow cylinder --ka 250 --distance 2 --angle 10 --one-side --source-distance 3 --digits 6",
    "shadow optimum --width 6 --height 1 --start 0 --end 90 --points 3 --digits 6",
)
RESULTS = {
    "Agreement": lambda: ds.cross_check("hard", 6).agreement[1],
    "AsymptoticSeries": lambda: ds.asymptotic("em", 2),
    "AsymptoticTerm": lambda: ds.asymptotic("em", 2).terms[1],
    "CheckResult": lambda: ds.CheckResult(ds.check().findings[:3]),
    "Coefficient": lambda: ds.series("soft", 4)[4],
    "ComparedRow": lambda: ds.compare("hard", io.StringIO(TABLE)).worst,
    "Comparison": lambda: ds.compare_values("hard", [0.5, 1], [0.004061, 0.0821]),
    "DiffractionError": lambda: ds.DiffractionError("cause"),
    "DisagreementError": lambda: ds.DisagreementError("cause"),
    "ExactSeries": lambda: ds.cross_check("soft", 6),
    "Finding": lambda: ds.Finding("paper", "entry", "picard", "1", "1", "matched"),
    "InputError": lambda: ds.InputError("cause"),
    "NewbyFarField": lambda: ds.newby_far_field(100, [0.5, 0.6], digits=20),
    "NewbyFormula": lambda: ds.newby_formula("first_order"),
    "NumericSeries": lambda: ds.numeric_series("em", 8),
    "NumericTerm": lambda: ds.numeric_series("em", 8).terms[0],
    "PrecisionError": lambda: ds.PrecisionError("cause"),
    "RangeWarning": lambda: ds.RangeWarning("cause"),
    "Resonance": lambda: ds.radius("em", digits=8),
    "Term": lambda: ds.series("soft", 4).terms[1],
    "Unknown": lambda: ds.coefficients("hard", 4, method="picard").entries[-1],
    "Unknowns": lambda: ds.coefficients("hard", 4, method="picard"),
    "shadow.Constants": lambda: ds.shadow.constants(),
    "shadow.Field": lambda: ds.shadow.half_plane(100, 1.5, [1.6, 1.7]),
    "shadow.Modes": lambda: ds.shadow.creeping_modes(3),
    "shadow.Profile": lambda: ds.shadow.optimum(6, 1, 0, 1.5, points=3),
    "strip.SigmaFormula": lambda: ds.strip.sigma_formula(),
    "strip.Solution": lambda: ds.strip.solve(20, 0.5, [0.7, 0.9]),
}


def public():
    """Each public object by its dotted name."""
    packages = {"": ds, "shadow.": ds.shadow, "strip.": ds.strip}
    return {
        prefix + name: getattr(package, name)
        for prefix, package in packages.items()
        for name in package.__all__
    }


def parameters(function):
    """The name, kind and default of each parameter."""
    return [
        [x.name, x.kind.name, None if x.default is x.empty else repr(x.default)]
        for x in inspect.signature(function).parameters.values()
    ]


def signatures():
    """The parameters of each function, constructor and method. Other names have None."""
    found = {}
    for name, value in public().items():
        own = inspect.isclass(value) and not issubclass(value, Exception)
        found[name] = parameters(value) if own or inspect.isfunction(value) else None
        if own:
            fields = dataclasses.fields(value) if dataclasses.is_dataclass(value) else ()
            for member in {*dir(value), *(field.name for field in fields)}:
                if not member.startswith("_"):
                    item = getattr(value, member, None)
                    shown = parameters(item) if inspect.isfunction(item) else None
                    found[f"{name}.{member}"] = shown
    return dict(sorted(found.items()))


def commands(group=cli, words=()):
    """Each command and group, with the words that call it."""
    yield words, group
    if isinstance(group, click.Group):
        context = click.Context(group)
        for name in group.list_commands(context):
            yield from commands(group.get_command(context, name), (*words, name))


def flags():
    """For each command and option: whether it is required, its default and its choices."""
    return {
        " ".join(words): {
            flag: {
                "required": x.required,
                "default": str(x.default) if isinstance(x.default, str | int) else None,
                "choices": list(getattr(x.type, "choices", ())),
            }
            for x in command.params
            if isinstance(x, click.Option)
            for flag in x.opts
        }
        for words, command in commands()
    }


def output(line, format):
    """What a command prints."""
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()) as out:
        Path(folder, "table.csv").write_text(TABLE)
        assert main([*shlex.split(line.format(folder=folder)), "--format", format]) == 0
    return out.getvalue()


def documents(line):
    """A command's JSON and the lines of its CSV. Of the many rows of `check`, the first."""
    document, lines = json.loads(output(line, "json")), output(line, "csv").splitlines()
    if line == "check":
        document["rows"], lines = document["rows"][:1], lines[:2]
    return {"json": document, "csv": lines}


def record(folder):
    """Write the surface, and a pickle of each class."""
    outputs = {line: documents(line) for line in COMMANDS}
    for name, part in ("python", signatures()), ("flags", flags()), ("outputs", outputs):
        items = ",\n".join(f" {json.dumps(key)}: {json.dumps(x)}" for key, x in part.items())
        Path(folder, f"{name}.json").write_text(f"{{\n{items}\n}}\n")
    for name, make in RESULTS.items():
        Path(folder, f"{name}.pickle").write_bytes(pickle.dumps(make(), protocol=4))


if __name__ == "__main__":
    record(sys.argv[1])
