"""Seeded properties: garbage never passes, whatever a hint offers, and right values get a hint.

The files go through the command line, and each hint is followed as a user would type it.
"""

import json
import re
import shlex
from dataclasses import dataclass

import numpy as np
import pytest

import diffraction_sym as ds

IMPEDANCE = 376.730313412
RADIUS = 0.05


@dataclass
class Case:
    """A disk and a wave as `options`, the `places` of the rows, and the exact `values` by name."""

    problem: str
    options: list
    places: dict
    values: dict
    is_complex: bool = True

    def table(self, values=None):
        columns = dict(self.places)
        for name, x in (self.values if values is None else values).items():
            parts = {f"{name}_re": x.real, f"{name}_im": x.imag}
            columns |= parts if self.is_complex else {name: x}
        rows = zip(*(np.asarray(x).tolist() for x in columns.values()), strict=True)
        return "".join(",".join(map(str, row)) + "\n" for row in [columns, *rows])


def points(region, count, random):
    """x, y and z in radii."""
    x, y, z = random.uniform(-2, 2, (3, count))
    turn = np.exp(2j * np.pi * random.random(count))
    if region == "disk":
        x, y, z = (*np.sqrt(0.9 * random.random(count)) * [turn.real, turn.imag], 0 * z)
    elif region == "rim":
        gap = 10 ** random.uniform(-6, -2, count) * np.exp(2j * np.pi * random.random(count))
        x, y, z = (*(1 + gap.real) * [turn.real, turn.imag], gap.imag)
    elif region == "a few at the rim":
        x[:3], y[:3], z[:3] = 1 + 1e-7 * turn.real[:3], 0, 1e-7
    elif region == "plane of the disk":
        x, y, z = (*random.uniform(1.1, 3, count) * [turn.real, turn.imag], 0 * z)
    elif region == "plane of incidence":
        y = 0 * y
    elif region == "axis":
        x, y = 0 * x, 0 * y
    return {"x": x, "y": y, "z": z}


REGIONS = ("space", "disk", "rim", "a few at the rim", "plane of the disk", "plane of incidence")


def drawn_wave(random, oblique=None):
    wave = {"problem": str(random.choice(["soft", "hard", "em"])), "ka": random.uniform(0.7, 5)}
    if random.random() < 0.5 if oblique is None else oblique:
        wave["incidence"] = f"{random.integers(20, 40)}deg"
    if wave["problem"] == "em":
        wave["polarization"] = str(random.choice(["te", "tm"]))
    return wave


def options_of(wave):
    given = {name: x for name, x in wave.items() if name != "problem" and x is not False}
    flags = (f"--{name}" + ("" if x is True else f"={x}") for name, x in given.items())
    return [x.removesuffix("deg") for x in flags]


def near_field(wave, places):
    found = ds.field(**wave, **places, face="lit")
    values = {"u": found}
    if wave["problem"] == "em":
        vectors = {"e": found.E, "h": found.H}
        values = {v + x: vectors[v][:, j] for v in "eh" for j, x in enumerate("xyz")}
    more = ["--quantity=field", "--time-factor=physics", "--face=lit", "--h-unit=V/m"]
    return Case(wave["problem"], options_of(wave) + more, places, values)


def far_field(wave, theta, phi):
    found = ds.far_field(**wave, theta=np.radians(theta), phi=np.radians(phi))
    values = {"etheta": found.theta, "ephi": found.phi} if wave["problem"] == "em" else {"f": found}
    more = ["--quantity=far-field", "--time-factor=physics"]
    places = {"theta (deg)": theta, "phi (deg)": phi}
    return Case(wave["problem"], options_of(wave) + more, places, values)


def pattern(wave, theta, phi, name="rcs"):
    values = {name: ds.rcs(**wave, theta=np.radians(theta), phi=np.radians(phi))}
    options = options_of({"incidence": 0, **wave})
    return Case(wave["problem"], options, {"theta (deg)": theta, "phi (deg)": phi}, values, False)


def sweep(wave, count):
    ka = wave.pop("ka") * np.linspace(0.4, 2, count)
    return Case(
        wave["problem"], options_of(wave), {"ka": ka}, {"sigma": ds.sigma(ka=ka, **wave)}, False
    )


def drawn_case(random):
    """Any quantity, often at places where some or all of the field vanishes or is singular."""
    wave, count = drawn_wave(random), int(random.choice([3, 5, 12, 40]))
    wave["ka"] *= random.choice([1, 1, 1e-2])
    theta = random.uniform(0, 180, count)
    phi = random.choice([0.0, 90.0, 33.0]) + 0 * theta
    quantity = random.choice(["field", "field", "field", "far-field", "rcs", "sigma"])
    if quantity == "sigma":
        return sweep(wave | {"aperture": bool(random.random() < 0.3)}, count)
    if quantity == "rcs":
        case = pattern(wave, theta, phi)
        if wave["problem"] == "em":
            part = str(random.choice(["theta", "phi"]))
            found = ds.far_field(**wave, theta=np.radians(theta), phi=np.radians(phi))
            case.values = {f"rcs ({part})": 4 * abs(getattr(found, part)) ** 2}
            case.options.append("--column=value=3")
        return case
    wave["aperture"] = bool(random.random() < 0.25)
    if quantity == "far-field":
        case = far_field(wave, theta, phi)
    else:
        wave["scattered"] = bool(random.random() < 0.4)
        case = near_field(wave, points(random.choice([*REGIONS, "axis"]), count, random))
    names = random.permutation([*case.values])[: random.choice([1, 1, 2, 6])]
    case.values = {str(name): case.values[name] for name in names}
    return case


def garbage(kind, case, random):
    size = float(random.choice([1, 1, 1e-6, 1e5]) * random.choice([1, random.uniform(0.3, 3)]))
    values = {}
    for name, x in case.values.items():
        noise = random.normal(size=len(x)) + 1j * random.normal(size=len(x))
        made = {"zeros": 0 * noise, "noise": size * noise, "constant": size + 0 * noise}[kind]
        values[name] = made if case.is_complex else abs(made)
    return values


def followed(hint, options):
    """The options after a user has followed a hint."""
    dropped = re.findall(r"drop (--[\w-]+)", hint)
    added = re.search(r"pass (--.*)", hint)
    return [x for x in options if x not in dropped] + shlex.split(added[1] if added else "")


@pytest.fixture
def judged(run, saved):
    """The status and the hint."""

    def judged(case, values=None, options=None):
        given = case.options if options is None else options
        status, out, err = run(
            "compare", case.problem, saved(case.table(values)), *given, "--format=json"
        )
        assert status < 3, err
        return status, json.loads(out)["hint"] if status < 2 else None

    return judged


def is_right(case, values):
    """Whether garbage is by chance the solution, as 0 is on a soft disk and 1 beside a hard."""
    exact, made = (np.array([*x.values()]) for x in (case.values, values))
    if not case.is_complex:
        return exact.max() < 1e-25 or np.allclose(made, exact, rtol=2e-3, atol=0)
    vanishes = abs(exact).max() < 1e-13
    return abs(made - exact).max() <= (2 if vanishes else 2e-3 * abs(exact).max())


@pytest.mark.parametrize(
    "seed", [*range(24), *(pytest.param(x, marks=pytest.mark.long) for x in range(24, 600))]
)
def test_garbage_never_passes_whatever_a_hint_offers(judged, seed):
    random = np.random.default_rng(seed)
    case = drawn_case(random)
    assert judged(case) == (0, None)
    for kind in ("zeros", "noise", "constant"):
        values = garbage(kind, case, random)
        status, hint = judged(case, values)
        assert status == 1 or is_right(case, values)
        if hint:
            assert kind == "noise" and len(case.places[next(iter(case.places))]) <= 5
            assert judged(case, values, followed(hint, case.options))[0] != 0


def scaled(case, factor, start=""):
    case.values = {x: v * (factor if x.startswith(start) else 1) for x, v in case.values.items()}


def replaced(case, old, new):
    assert old in case.options
    case.options = [*(x for x in case.options if x != old), *filter(None, [new])]


def mismatched(mismatch, random):
    """A case whose options describe its values wrongly, in one way."""
    wave = drawn_wave(random, oblique=True)
    wave["ka"] += 1  # For a smaller disk, some mismatches are less than ten times the noise.
    if mismatch in ("H in A/m", "swapped", "other polarization"):
        wave |= {"problem": "em", "polarization": "te"}
    theta, phi = random.uniform(0, 180, 60), random.uniform(0, 360, 60)
    quantities = ["field", "far-field", "rcs"]
    for words, suited in NOT_FOR_ALL.items():
        quantities = suited if mismatch in words else quantities
    quantity = random.choice(quantities)
    wave |= {"radar": True} if mismatch == "opposite side" else {}
    if mismatch == "conjugate of its ka":
        wave["ka"] = complex(wave["ka"], 0.4)
    if quantity == "field":
        wave["scattered"] = mismatch == "scattered field"
        case = near_field(wave, points("space", 40, random))
    else:
        case = (far_field if quantity == "far-field" else pattern)(wave, theta, phi)
    if mismatch == "time factor":
        replaced(case, "--time-factor=physics", "--time-factor=engineering")
    elif mismatch == "constant factor":
        scaled(case, 10 ** random.uniform(-7, 3) * np.exp(1j * random.uniform(0.5, 5.8)))
    elif mismatch == "scattered field":
        replaced(case, "--scattered", None)
    elif mismatch == "total field":
        case.options.append("--scattered")
    elif mismatch == "H in A/m":
        scaled(case, 1 / IMPEDANCE, "h")
    elif mismatch == "swapped":
        names = [*case.values]
        order = [names[j] for j in [1, 0, 2, 4, 3, 5][: len(names)]]
        case.values = {new: case.values[old] for new, old in zip(names, order, strict=True)}
    elif mismatch == "phase centre":
        scaled(case, np.exp(1j * wave["ka"] * random.uniform(0.4, 0.8) * np.cos(np.radians(theta))))
    elif mismatch == "over the radius":
        case.options.append(f"--radius={RADIUS}")
    elif mismatch == "other polarization":
        replaced(case, "--polarization=te", "--polarization=tm")
    elif mismatch == "opposite side":
        replaced(case, "--radar", None)
    elif mismatch == "half the ka":
        replaced(case, f"--ka={wave['ka']}", f"--ka={2 * wave['ka']}")
    elif mismatch == "conjugate of its ka":
        replaced(case, f"--ka={wave['ka']}", f"--ka={wave['ka'].conjugate()}")
    elif mismatch == "from the plane":
        case.places["theta (deg)"] = 90 - theta
    elif mismatch == "in radians":
        case.places = {name: np.radians(x) for name, x in case.places.items()}
    return case


NOT_FOR_ALL = {
    ("time factor", "constant factor", "swapped", "opposite side"): ["field", "far-field"],
    ("scattered field", "total field", "H in A/m"): ["field"],
    ("phase centre", "over the radius", "conjugate of its ka"): ["far-field"],
    ("from the plane", "in radians"): ["far-field", "rcs"],
}
MISMATCHES = [*(x for words in NOT_FOR_ALL for x in words), "other polarization", "half the ka"]


@pytest.mark.parametrize(
    "seed", [*range(2), *(pytest.param(x, marks=pytest.mark.long) for x in range(2, 25))]
)
@pytest.mark.parametrize("mismatch", MISMATCHES)
def test_right_values_with_noise_get_the_hint_that_mends_their_mismatch(judged, mismatch, seed):
    random = np.random.default_rng([seed, len(mismatch)])
    case = mismatched(mismatch, random)
    for name, x in case.values.items():
        noise = np.exp(2j * np.pi * random.random(len(x)))
        case.values[name] = x * (1 + 0.01 * (noise if case.is_complex else noise.real))
    status, hint = judged(case)
    assert status == 1 and mismatch in hint and "largest error of 0.0" in hint
    assert " and " not in hint.partition(", which")[0] or mismatch == "swapped"
    mended = followed(hint, case.options)
    assert judged(case, options=mended) == (1, None)
    assert judged(case, options=[*mended, "--rtol=0.02"]) == (0, None)
