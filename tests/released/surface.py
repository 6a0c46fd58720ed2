"""What a program can rely on in a release, as data.

`PYTHONPATH=tests python -m released.surface FOLDER` records it. Run that once, with the package of
the released commit. A new command or class is added to the lists here, and the next record has it.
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
from functools import cache
from pathlib import Path

import click
from series_kinds import KINDS, make

import diffraction_sym as ds
from diffraction_sym.cli.commands import cli
from diffraction_sym.cli.main import main

TABLE = "ka,sigma\n0.5,0.004061\n1,0.0821\n"
FILES = {
    "table.csv": TABLE,
    "pattern.csv": "theta (deg),rcs (dBsm)\n0,-10.27\n30,-13.43\n",
    "piston.csv": "ka,R,X\n0.5,0.1199,0.3969\n",
    "poles.csv": "m,re,im\n0,1.96,-0.81\n1,0,-2.81\n",
    "points.csv": "x (mm),y (mm),z (mm)\n10,0,20\n0,70,-5\n",
}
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
    "rcs pec --radius 50mm --frequency 3GHz --incidence 0,30 --polarization te --digits 8",
    "rcs hard --ka 2 --incidence 20 --radar --theta 10,170 --phi 45 --digits 8",
    "rcs soft --radius 1cm --frequency 38kHz --speed 1500 --digits 8",
    "sigma em --ka 2 --incidence 0,40 --polarization tm --aperture",
    "sigma hard --radius 0.1 --wavelength 0.2,0.3 --digits 10",
    "far-field em --ka 3 --incidence 40 --polarization te --theta 20 --phi 0,30 --digits 10",
    "far-field soft --radius 2cm --wavelength 3cm --incidence 10 --theta 20 --aperture",
    "field soft --ka 2 --x 0.3,1 --y 0 --z 0,0.5 --face lit --mask --digits 6",
    "field em --ka 2 --incidence 30 --polarization tm --x 0.3 --y 0.2 --z 0.5 --digits 6",
    "field hard --radius 50mm --wavelength 0.1 --points {folder}/points.csv --scattered --digits 6",
    "surface hard --ka 2 --x 0.5 --y 0 --digits 6",
    "surface em --ka 2 --x 0.5 --y 0.1 --aperture --digits 6",
    "impedance unbaffled --ka 0.5,2",
    "impedance baffled --radius 8cm --frequency 1kHz --speed 343",
    "impedance resilient --order 3",
    "determinant em --order 3 --method fredholm",
    "series em --order 6 --incidence any --polarization te",
    "series hard --order 4 --quantity rcs --incidence 30",
    "series soft --order 1 --quantity far-field --incidence any",
    "series hard --order 1 --quantity surface",
    "radius em --incidence 30 --polarization te --digits 8",
    "compare em {folder}/pattern.csv --radius 50mm --frequency 3GHz --incidence 0 --db-tol 0.1",
    "sigma em --ka 2 --digits 30 --prove",
    "far-field hard --ka 2+0.5j --theta 30 --digits 10",
    "source hard --ka 2 --at 0,0,0.5 --digits 6",
    "source em --ka 2 --at 0,0,0 --face +z --electric 0,0,1 --theta 30 --digits 6",
    "source soft --ka 2 --at 0,0,0.5 --x 0.3 --z 1 --digits 6",
    "directivity unbaffled --ka 2 --theta 30 --digits 6",
    "resonances em --within 2 --radius 50mm --digits 8",
    "pulse em --width 1 --time 0,1 --theta 150 --phi 30 --digits 6",
    "check --paper de-hoop",
    "check --cross hard --order 8",
    "field baffled --ka 7 --x 0.6 --z 0.5 --digits 6",
    "sigma em --ka 2 --incidence diffuse",
    "impedance unbaffled --ka 2+0.3j",
    "coefficients soft --method picard --order 4 --steps 2",
    "coefficients hard --method de-hoop --ka 2 --equations 3",
    "shadow maximum --width 6 --height 1 --end 10,90 --digits 6",
    "shadow lemniscate --tau 0.5,1 --digits 6",
    "source soft --ka 2 --at 0,0,0.5 --theta 30 --scattered --digits 6",
    "compare baffled {folder}/piston.csv",
    "compare hard {folder}/poles.csv --within 3 --time-factor physics --rtol 0.01",
    "compare hard {folder}/table.csv --at 0,0,1 --column value=2 --rtol 1",
)
RESULTS = {
    "NumericUnknown": lambda: ds.coefficients("hard", method="de-hoop", ka=2, equations=3)["b", 0],
    "TruncatedSolution": lambda: ds.coefficients("hard", method="de-hoop", ka=2, equations=3),
    "shadow.Maximum": lambda: ds.shadow.greatest_integral(6, 1, [0.2, 1.5]),
    "Agreement": lambda: ds.cross_check("hard", 6).agreement[1],
    "AsymptoticSeries": lambda: ds.asymptotic("em", 2),
    "AsymptoticTerm": lambda: ds.asymptotic("em", 2).terms[1],
    "CheckResult": lambda: ds.CheckResult(ds.check().findings[:3]),
    "Coefficient": lambda: ds.series("soft", 4)[4],
    "ComparedMesh": lambda: ds.ComparedMesh(0.1, None, 0.01, 0.005, 1.0),
    "ComparedRow": lambda: ds.compare("hard", io.StringIO(TABLE)).worst,
    "Comparison": lambda: ds.compare_values("hard", [0.5, 1], [0.004061, 0.0821]),
    "DiffractionError": lambda: ds.DiffractionError("cause"),
    "DisagreementError": lambda: ds.DisagreementError("cause"),
    "ExactSeries": lambda: ds.cross_check("soft", 6),
    "Expansion": lambda: ds.series("em", 6, incidence="any", polarization="te"),
    "ExpansionTerm": lambda: ds.determinant("soft", 2).terms[1],
    "FarField": lambda: ds.far_field("em", 2, [0.5, 1], 0.3),
    "Finding": lambda: ds.Finding("paper", "entry", "picard", "1", "1", "matched"),
    "InputError": lambda: ds.InputError("cause"),
    "NearField": lambda: ds.field("em", 2, [0.3, 1.5], 0.2, 0.5),
    "NewbyFarField": lambda: ds.newby_far_field(100, [0.5, 0.6], digits=20),
    "NewbyFormula": lambda: ds.newby_formula("first_order"),
    "NumericSeries": lambda: ds.numeric_series("em", 8),
    "NumericTerm": lambda: ds.numeric_series("em", 8).terms[0],
    "PointSource": lambda: ds.source("em", 2, at=(0, 0, 0.2), electric=(0, 0, 1)),
    "Pole": lambda: ds.resonances("hard", within=2.5, digits=8)[0],
    "Polynomial": lambda: ds.series("soft", 2, incidence="any")[2],
    "PrecisionError": lambda: ds.PrecisionError("cause"),
    "RangeWarning": lambda: ds.RangeWarning("cause"),
    "Resonance": lambda: ds.radius("em", digits=8),
    "Resonances": lambda: ds.resonances("em", within=2, digits=8),
    "TMatrix": lambda: ds.t_matrix("hard", 0.01),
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
        for name, text in FILES.items():
            Path(folder, name).write_text(text)
        assert main([*shlex.split(line.format(folder=folder)), "--format", format]) == 0
    return out.getvalue()


def documents(line):
    """A command's JSON and the lines of its CSV. Of the many rows of `check`, the first."""
    document, lines = json.loads(output(line, "json")), output(line, "csv").splitlines()
    if line == "check":
        document["rows"], lines = document["rows"][:1], lines[:2]
    return {"json": document, "csv": lines}


@cache
def saved_series():
    """One small series of each kind, by the name of its file."""
    kinds = {kind.replace(" ", "-"): make(kind, 5) for kind in KINDS}
    return {"hard-sigma": ds.cross_check("hard", 6), **kinds}


def record(folder):
    """Write the surface, a pickle of each class, and a saved series of each kind."""
    outputs = {line: documents(line) for line in COMMANDS}
    for name, part in ("python", signatures()), ("flags", flags()), ("outputs", outputs):
        items = ",\n".join(f" {json.dumps(key)}: {json.dumps(x)}" for key, x in part.items())
        Path(folder, f"{name}.json").write_text(f"{{\n{items}\n}}\n")
    for name, result in RESULTS.items():
        Path(folder, f"{name}.pickle").write_bytes(pickle.dumps(result(), protocol=4))
    Path(folder, "series").mkdir()
    for name, series in saved_series().items():
        ds.save(series, Path(folder, "series", f"{name}.json"))


if __name__ == "__main__":
    record(sys.argv[1])
