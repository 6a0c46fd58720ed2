"""Whatever a disk command writes as CSV, `compare` passes with the same options.

It fails if the values are changed by 1 %, and so does each complex part that is not negligible.
"""

import csv
import io
import shlex

import pytest

from diffraction_sym.cli.commands import COMMANDS
from diffraction_sym.comparison.kinds.table import KINDS
from diffraction_sym.comparison.limits import VARIABLES

SOUND = "--radius 5cm --speed 343"
DIPOLE = "--at 0.3,0,0.7 --electric 1,1j,0.5"
# A command, and the quantities as which its output is compared. "" leaves that to the header.
QUICK = {
    "sigma hard --ka 0.5:3:4": ["", "sigma"],
    "sigma em --ka 1,2 --incidence diffuse": [""],
    f"rcs hard {SOUND} --frequency 1kHz,2kHz --incidence 0,30": ["", "ts"],
    "far-field soft --ka 2+0.1j,3 --theta 0:180:5": ["", "far-field"],
    "far-field em --radius 5cm --frequency 2GHz --theta 0:180:5 --phi 30": ["", "rcs"],
    "field em --ka 2 --x 0:2:5 --z -1:1:3": ["", "field"],
    f"field baffled {SOUND} --frequency 9kHz --x 0,3cm --z 0:0.1:3": [""],
    "surface em --ka 2 --x -1:1:5 --y 0,0.3": ["", "surface"],
    f"surface soft {SOUND} --frequency 1kHz --x 0:0.04:4 --incidence 20": [""],
    "source hard --ka 0.5,2 --at 0,0,0 --face +z": ["", "power"],
    f"source em --ka 2 {DIPOLE} --theta 0:180:5 --phi 40": ["", "power", "far-field"],
    f"source em --ka 2 {DIPOLE} --x 0:2:3 --z -1 --scattered": [""],
    f"source soft {SOUND} --frequency 2kHz --at 0,0,3cm --aperture --x 0,0.1 --z -0.05": ["field"],
    "source soft --ka 2 --at 0,0,1 --theta 0:180:5 --scattered": ["far-field"],
    "impedance unbaffled --ka 0.05,1,20": ["", "impedance"],
    "impedance baffled --ka 2+0.3j,1+0.1j": [""],
    f"directivity resilient {SOUND} --frequency 2kHz --theta 0:120:5": ["", "far-field"],
    "pulse hard --shape ricker --width 0.5 --time -2:6:17 --theta 180": ["", "pulse"],
    "pulse em --radius 0.1 --width 0.2ns --delay 1ns --time 0:2ns:9 --theta 30,150 --phi 20": [""],
    "resonances hard --within 5": ["", "resonances"],
    "resonances em --within 3 --radius 0.1 --aperture": [""],
}
LONG = {
    "sigma em --radius 5cm --wavelength 0.1,0.2 --incidence 0,60 --polarization te --aperture": [
        ""
    ],
    "sigma em --ka 0,1,5 --incidence diffuse --polarization tm --aperture": [""],
    "rcs em --ka 3 --incidence 40 --radar --polarization tm --theta 0:180:7 --phi 0,90": [""],
    "far-field hard --ka 1,2 --theta 0:90:4 --aperture": [""],
    "field hard --ka 2 --x 0:2:5 --face lit --scattered --incidence 30": [""],
    "field unbaffled --ka 3 --x 0:2:5 --face -z": [""],
    "field resilient --ka 3 --x 0:2:5 --z -1:1:5": [""],
    "surface hard --ka 1,2 --x 0:2:9 --y 0,0.2": [""],
    "surface em --ka 2 --x 0:0.9:4 --aperture --incidence 30 --polarization te": [""],
    "surface soft --ka 2 --x 0:0.9:4 --aperture": [""],
    "source em --ka 3 --at 0,0,0 --face +z --electric 0,0,1 --theta 0:180:7": ["", "far-field"],
    "source em --ka 1e-3,1,30 --at 0,0,0.5 --magnetic 1,0,0 --aperture": [""],
    "source em --ka 0.01 --at 0,0,0.5 --magnetic 1,0,0 --x -1:1:5 --z -1:1:5": [""],
    "source hard --radius 5cm --wavelength 0.1,0.3 --at 1cm,0,0 --face -z --theta 0,90": [""],
    f"impedance resilient {SOUND} --frequency 0Hz,100Hz,5kHz": [""],
    "impedance resilient --ka 2+0.3j": [""],
    "directivity baffled --ka 0.1,40 --theta 0:180:37": ["", "far-field"],
    "directivity unbaffled --ka 3 --theta 0:180:7": ["", "far-field"],
    "pulse soft --width 1 --carrier 4 --phase 30 --time -4:6:21 --theta 100 --incidence 0,20": [""],
    "pulse hard --width 0.5 --time 9:12:4 --theta 0 --aperture": [""],
    "resonances soft --within 9 --m 2": [""],
    "resonances em --within 8": [""],
}
CASES = [(line, x) for line in QUICK for x in QUICK[line]]
CASES += [pytest.param(line, x, marks=pytest.mark.long) for line in LONG for x in LONG[line]]
WITHOUT_CSV_OF_VALUES = {"t-matrix"}


def changed(text, factor, only=None):
    """The table with each value, or those of one column, times a factor. A level moves with it."""
    names, *rows = csv.reader(io.StringIO(text))
    is_pole = "m" in names
    for row in rows:
        for j, name in enumerate(names):
            is_value = name not in VARIABLES or (is_pole and name == "frequency")
            if is_value and row[j] and only in (None, name):
                is_level = name in ("dbsm", "ts", "dbi")
                row[j] = repr(float(row[j]) + 0.0432 if is_level else float(row[j]) * factor)
    return "".join(",".join(row) + "\n" for row in [names, *rows])


@pytest.mark.parametrize(("line", "quantity"), CASES)
def test_our_own_csv_passes_and_fails_when_it_is_changed(run, saved, line, quantity):
    command, problem, *options = shlex.split(line)
    written = run(command, problem, *options, "--format=csv")
    assert written.status == 0, written.err
    options += [f"--quantity={quantity}"] if quantity else []
    status, out, err = run("compare", problem, saved(written.out), *options, "--rtol=1e-7")
    assert status == 0, out + err
    status, out, err = run("compare", problem, saved(changed(written.out, 1.01)), *options)
    assert status == 1, out + err


@pytest.mark.parametrize("name", ["values.txt", "values.npz"])
@pytest.mark.parametrize(
    "line",
    [x if "surface em" in x else pytest.param(x, marks=pytest.mark.long) for x in QUICK | LONG],
)
def test_our_own_text_and_archives_pass_too(run, tmp_path, line, name):
    command, problem, *options = shlex.split(line)
    assert run(command, problem, *options, "--output", tmp_path / name).status == 0
    status, out, err = run("compare", problem, tmp_path / name, *options)
    assert status == 0, out + err


@pytest.mark.parametrize("column", ["resistance", "reactance"])
@pytest.mark.parametrize("ka", ["0.01", "20"])
def test_each_part_of_an_impedance_counts_however_small_it_is(run, saved, column, ka):
    text = run("impedance", "baffled", "--ka", ka, "--format=csv").out
    assert run("compare", "baffled", saved(changed(text, 1.01, column))).status == 1


def test_the_rule_covers_every_command_of_the_disk_and_every_quantity(report, run):
    modules = ("scattering", "near", "radiators", "resonances", "pulse")
    of_disk = {x for x, at in COMMANDS.items() if at.partition(":")[0].endswith(modules)}
    assert {line.split()[0] for line in QUICK} == of_disk - WITHOUT_CSV_OF_VALUES
    asked = {x for quantities in QUICK.values() for x in quantities} | {"directivity"}
    assert asked - {""} == {name for rows in KINDS.values() for name in rows}


def test_a_sweep_among_the_options_must_be_that_of_the_file(run, refusal):
    text = run("sigma", "soft", "--ka=1,2,3", "--format=csv").out
    assert "no row has ka = 4" in refusal(text, "soft --ka 1:4:4")
    assert "line 4: its ka is not among --ka" in refusal(text, "soft --ka 1,2")
    assert "--theta takes one value" in refusal(text, "soft --theta 1,2")


def test_only_our_exact_header_brings_our_conventions(run, report, refusal):
    text = run("far-field", "soft", "--ka=2", "--theta=0:90:4", "--format=csv").out
    assert "the time factor is ours" in "".join(report(text, "soft")["notes"])
    assert not report(text, "soft --time-factor engineering")["passed"]
    assert "time factor" in refusal(text.replace("re,im", "f_re,f_im"), "soft")
    assert "time factor" in refusal(text, "soft --radius 0.1")
