"""The independent reference values, through Python and through the command's JSON."""

import json
import math
from pathlib import Path

import pytest

from diffraction_sym import shadow

DATA = json.loads((Path(__file__).parent.parent / "data" / "shadow.json").read_text())


def cases(section):
    walls = ("hard", "soft", "impedance")
    return [(row, wall) for row in DATA[section]["values"] for wall in walls if wall in row]


def number(parts):
    return complex(float(parts["re"]), float(parts["im"]))


def close(expected):
    return pytest.approx(expected, rel=1e-12, abs=0)


def degrees(radians):
    return 90 if radians == "pi/2" else math.degrees(float(radians))


def printed(run, command, **options):
    flags = [word for name, value in options.items() for word in (f"--{name}", value)]
    status, out, err = run("shadow", command, *flags, "--format", "json")
    assert (status, err) == (0, "")
    return json.loads(out)


@pytest.mark.parametrize(("row", "wall"), cases("half_plane"))
def test_half_plane(row, wall, run):
    expected = number(row[wall])
    field = shadow.half_plane(row["kr"], row["theta0"], row["theta"], boundary=wall)
    assert field.ratio == close(expected)
    angles = {"incidence": degrees(row["theta0"]), "angle": degrees(row["theta"])}
    (shown,) = printed(run, "half-plane", kr=row["kr"], boundary=wall, **angles)["rows"]
    assert number(shown) == close(expected)
    assert float(shown["db"]) == close(20 * math.log10(abs(expected)))


@pytest.mark.parametrize(("row", "wall"), cases("cylinder"))
def test_cylinder(row, wall, run):
    expected, ka, distance = number(row[wall]), row["ka"], row["t1_over_a"]
    kind = {"admittance": number(row["beta"])} if wall == "impedance" else {"boundary": wall}
    assert shadow.cylinder(ka, distance, row["delta"], **kind).ratio == close(expected)
    result = printed(run, "cylinder", ka=ka, distance=distance, angle=degrees(row["delta"]), **kind)
    assert number(result["rows"][0]) == close(expected)
    assert (result["boundary"], result["method"]) == (wall, "exact")


@pytest.mark.parametrize(("row", "wall"), cases("fock_g"))
def test_fock_function(row, wall):
    kind = {"q": number(row["Q"])} if wall == "impedance" else {"boundary": wall}
    assert shadow.fock(row["zeta"], **kind) == close(number(row[wall]))


@pytest.mark.parametrize("wall", ["hard", "soft"])
def test_constants(wall):
    names = {"a0": "root", "N0": "norm", "K": "amplitude", "gamma": "decay", "c": "fock"}
    names |= {"K_sqrt_2pi": "ratio", "shift": "shift"}
    for key, value in DATA["constants"]["values"][wall].items():
        assert getattr(shadow.constants(wall), names[key]) == close(float(value))


def test_lemniscate_constant():
    profile = shadow.optimum(1000, 1, 0, 90, method="slender", degrees=True)
    assert profile.lambda_**1.5 / 2 == close(float(DATA["constants"]["values"]["F1"]))


@pytest.mark.parametrize("row", DATA["optimum_curve"]["values"])
def test_optimum(row, run):
    expected = [float(row[name]) for name in ("mu", "lambda", "I_m")]
    start, end = degrees(row["theta0"]), degrees(row["theta1"])
    profile = shadow.optimum(row["a"], row["b"], math.radians(start), math.radians(end))
    assert [profile.mu, profile.lambda_, profile.integral] == close(expected)
    result = printed(run, "optimum", width=row["a"], height=row["b"], start=start, end=end)
    assert [float(result[name]) for name in ("mu", "lambda", "integral")] == close(expected)
    assert [float(result["rows"][-1][name]) for name in "xy"] == [float(row["a"]), float(row["b"])]
