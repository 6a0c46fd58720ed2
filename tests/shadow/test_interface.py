"""Results, refusals, printed digits, plots and the check against the paper."""

import copy
import dataclasses
import json
import math
import pickle
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from oracles.shadow import soft_cylinder_precisely

from diffraction_sym import InputError, PrecisionError, shadow
from diffraction_sym.export.shadow import field_table
from diffraction_sym.plots import shadow as shadow_plots
from diffraction_sym.plots.shadow_profiles import plot_shadow_profiles
from diffraction_sym.published import shadow as published

HALF_PLANE = "shadow half-plane --kr 100 --incidence 60 --angle 70"
CYLINDER = "shadow cylinder --ka 250 --distance 2 --angle 5"
OPTIMUM = "shadow optimum --width 6 --height 1 --start 0 --end 90"


@pytest.mark.parametrize(
    "make",
    [
        lambda x: shadow.half_plane(x, 1, [1, 2]),
        lambda x: shadow.cylinder(x, 1, 0.1, admittance=1j),
        lambda x: shadow.optimum(x, 1, 0, 1),
        lambda x: shadow.creeping_modes(q=x),
    ],
)
def test_results_are_frozen_values(make):
    result = make(3)
    for twin in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result), make(3)):
        assert twin == result and hash(twin) == hash(result)
        arrays = [value for value in vars(twin).values() if isinstance(value, np.ndarray)]
        assert not any(array.flags.writeable for array in arrays)
    assert result != make(4)
    with pytest.raises(dataclasses.FrozenInstanceError):
        setattr(result, dataclasses.fields(result)[0].name, None)


@pytest.mark.parametrize("shape", [(), (0,), (2, 3)])
def test_results_take_the_shape_of_the_angles(shape):
    angle = np.full(shape, 0.1)
    results = [
        shadow.half_plane(5, 1, angle),
        shadow.cylinder(5, 1, angle).db,
        shadow.cylinder(900, 3, angle, method="blended"),
        shadow.rounded_edge(900, 3, angle, radius=np.cosh),
        shadow.optimum(6, 1, 0, 1, angle=angle).x,
        shadow.fock(angle),
        shadow.fresnel(angle),
        shadow.smooth_to_sharp(1e4, angle),
    ]
    assert {np.asarray(result).shape for result in results} == {shape}


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (HALF_PLANE + " --kr 0", "kr must be positive"),
        (HALF_PLANE + " --kr 1e400", "1e30"),
        (HALF_PLANE + " --incidence 180", "strictly between"),
        (HALF_PLANE + " --incidence 0", "strictly between"),
        (HALF_PLANE + " --angle 181", "-180 to 180"),
        (HALF_PLANE + " --obliquity 90", "obliquity"),
        (HALF_PLANE + " --digits 16", "1 to 15"),
        (CYLINDER + " --ka -1", "ka must be positive"),
        (CYLINDER + " --ka 1e6", "use method 'fock'"),
        (CYLINDER + " --distance -1", "distance must be positive"),
        (CYLINDER + " --distance 0 --method fock", "on the wall"),
        (CYLINDER + " --distance 0 --source-distance 1e-3", "too near"),
        (CYLINDER + " --source-distance 0", "source distance"),
        (CYLINDER + " --admittance -0.1+1j", "not passive"),
        (CYLINDER + " --admittance nan", "complex number"),
        (CYLINDER + " --admittance 1 --boundary soft", "one or the other"),
        (CYLINDER + " --boundary impedance", "needs an admittance"),
        (CYLINDER + " --modes 2", "method 'creeping'"),
        (CYLINDER + " --one-side --method exact", "no exact method"),
        (CYLINDER + " --ka 1e5 --angle -60 --method fock", "lit side"),
        (CYLINDER + " --ka 1e15 --method creeping", "double precision"),
        (OPTIMUM + " --width 0", "width must be positive"),
        (OPTIMUM + " --height 0", "infeasible"),
        (OPTIMUM + " --height 6 --end 45", "infeasible"),
        (OPTIMUM + " --end 180", "infeasible"),
        (OPTIMUM + " --start 90", "infeasible"),
        (OPTIMUM + " --start 1 --method slender", "start of 0"),
        (OPTIMUM + " --points 1", "points"),
    ],
)
def test_commands_refuse(command, words, refused):
    assert words in refused(*command.split())


@pytest.mark.parametrize(
    "call",
    [
        lambda: shadow.half_plane(1, 90, 0),
        lambda: shadow.half_plane(1, 1, [0, math.nan]),
        lambda: shadow.half_plane([1, 2], 1, 0),
        lambda: shadow.cylinder(1, 1, 1j),
        lambda: shadow.cylinder(1, 1, 0, admittance=[1]),
        lambda: shadow.cylinder(1, 1, 0, method="series"),
        lambda: shadow.rounded_edge(99, 1, 0.1, radius=2),
        lambda: shadow.rounded_edge(99, 1, 0.1, radius=np.negative),
        lambda: shadow.rounded_edge(99, 1, 0.1, radius=np.cos, admittance=1),
        lambda: shadow.fock(-21),
        lambda: shadow.fock(0, q=-1j),
        lambda: shadow.creeping_modes(25),
        lambda: shadow.smooth_to_sharp(99, 0),
        lambda: shadow.best_height(1, 0, math.pi / 2),
        lambda: shadow.best_height(1, -2, 0, cap=1),
        lambda: shadow.optimum(6, 1, 0, 1, angle=1.1),
        lambda: shadow.optimum(6, 1, 0, 1).radius_after(-0.1),
        lambda: plot_shadow_profiles([]),
        lambda: shadow_plots.plot_shadow_field(3),
    ],
)
def test_functions_refuse(call):
    with pytest.raises(InputError):
        call()


def test_a_phase_beyond_double_precision_is_refused():
    with pytest.raises(PrecisionError, match="phase"):
        shadow.rounded_edge(1e3, 1e20, 0.1)


@pytest.mark.parametrize(
    "text", ["0.1-0.2j", "0.1 - 0.2i", "(1e-1-2e-1j)", "0.1,-0.2", "1/10-1/5i"]
)
def test_ways_to_write_an_admittance(text):
    assert shadow.cylinder(1, 1, 0, admittance=text).admittance == 0.1 - 0.2j


@pytest.mark.parametrize("digits", [3, 9, 15])
def test_every_printed_digit_is_right(digits, run):
    command = "shadow cylinder --ka 200 --distance 0.125 --angle -30,0,45,80 --boundary soft"
    rows = json.loads(run(*command.split(), "--digits", digits, "--format", "json").out)["rows"]
    with mpmath.workdps(40):
        turns = [mpmath.radians(int(row["angle"])) for row in rows]
        for row, p in zip(rows, soft_cylinder_precisely(200, 0.125, turns), strict=True):
            for name, true in {"re": p.real, "im": p.imag, "db": 20 * mpmath.log10(abs(p))}.items():
                unit = 10.0 ** Decimal(row[name]).as_tuple().exponent
                assert abs(mpmath.mpf(row[name]) - true) <= unit
                assert unit <= 10.0 ** (1 - digits) * max(abs(true), abs(p), name == "db")


@pytest.mark.parametrize("error", [1e-3, 1e-7, 1e-11])
def test_a_printed_level_holds_for_every_value_within_the_error(error):
    field = shadow.half_plane(100, 1, 2)
    field = dataclasses.replace(field, error=error * abs(field.ratio))
    [(*_, level)] = field_table(field, {"angle": [Fraction(2)]}, 15).report().rows
    unit = 10.0 ** Decimal(level).as_tuple().exponent
    for side in (-1, 1):
        true = field.db + 20 * math.log10(1 + side * error)
        assert abs(float(level) - true) <= unit < 200 * error


def test_zero_pressure_has_no_level(run):
    out = run(*HALF_PLANE.split(), "--angle", 180, "--boundary", "soft", "--format", "csv").out
    assert out == "angle,re,im,db\n180,0,0,-inf\n"


def test_an_approximation_says_so_and_warns_on_stderr(run):
    status, out, err = run(*CYLINDER.split(), "--ka", 2, "--method", "fock")
    assert status == 0 and "an approximation" in out
    assert err.startswith("warning: ") and "method 'exact'" in err


def test_options_reach_the_python_call(run):
    flags = "--one-side --source-distance 9 --obliquity 20 --admittance 0.1 --format json"
    (row,) = json.loads(run(*CYLINDER.split(), *flags.split()).out)["rows"]
    field = shadow.rounded_edge(
        250, 2, 5, source_distance=9, obliquity=20, admittance=0.1, degrees=True
    )
    assert float(row["db"]) == pytest.approx(field.db, rel=1e-10)


@pytest.mark.parametrize("command", [HALF_PLANE, CYLINDER, OPTIMUM])
def test_commands_plot(command, run, tmp_path):
    assert run(*command.split(), "--plot", tmp_path / "plot.svg").status == 0
    assert "<svg" in (tmp_path / "plot.svg").read_text()


def test_figure_five():
    lines = shadow_plots.plot_shadow_levels().axes[0].lines
    rounded, sharp = (np.array([line.get_ydata() for line in lines[j::2]]) for j in (0, 1))
    assert rounded.shape == (3, 701)
    assert rounded[2, -1] < sharp[2, -1] - 15 and rounded[0, -1] > sharp[0, -1]
    assert abs(np.diff(rounded[:, 120:], 2)).max() < 0.02  # no step where the formulas join


def test_help_loads_no_numerics():
    script = "import sys, diffraction_sym.cli.shadow; sys.exit('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_the_papers_values():
    statuses = [finding.status for finding in published.findings()]
    assert (statuses.count("matched"), statuses.count("erratum"), len(statuses)) == (8, 5, 13)


def test_the_check_can_fail(monkeypatch):
    # One wrong constant, and one that reproduces a misprint.
    wrong = dataclasses.replace(shadow.constants(), shift=1.1808, ratio=1.53)
    monkeypatch.setattr(shadow, "constants", lambda boundary: wrong)
    failed = [finding.entry for finding in published.findings() if finding.status == "mismatch"]
    assert failed == ["(4-12) smooth/sharp", "(5-14) shift"]
