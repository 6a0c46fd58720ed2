"""Seeded properties: garbage never passes, whatever a hint offers, and right values get a hint.

The files go through the command line, and each hint is followed as a user would type it.
"""

import json
import re
import shlex
from dataclasses import dataclass
from functools import cache

import numpy as np
import pytest
from tiers import tiers

import diffraction_sym as ds
from diffraction_sym.comparison.kinds.table import KINDS
from diffraction_sym.comparison.samples import PLANE_WAVE, POINT_SOURCE, RADIATOR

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
    values = vectors_of(ds.field(**wave, **places, face="lit"))
    more = ["--quantity=field", "--time-factor=physics", "--face=lit", "--h-unit=V/m"]
    return Case(wave["problem"], options_of(wave) + more, places, values)


def far_field(wave, theta, phi):
    values = amplitudes_of(ds.far_field(**wave, theta=np.radians(theta), phi=np.radians(phi)))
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


def vectors_of(found):
    if not isinstance(found, ds.NearField):
        return {"u": found}
    vectors = {"e": found.E, "h": found.H}
    return {v + x: vectors[v][:, j] for v in "eh" for j, x in enumerate("xyz")}


def amplitudes_of(f):
    return {"etheta": f.theta, "ephi": f.phi} if isinstance(f, ds.FarField) else {"f": f}


def of_a_source(quantity, wave, count, random, region="space"):
    """A source off the axis. Its power is swept over ka."""
    given = {x: wave[x] for x in ("problem", "ka", "aperture") if x in wave}
    given["at"] = f"0.3,0,{random.choice([-1, 1]) * random.uniform(0.7, 2):.2f}"
    if wave["problem"] == "em":
        given[str(random.choice(["electric", "magnetic"]))] = "1,0.5j,0.3"
    options = [*options_of(given), f"--quantity={quantity}"]
    if quantity == "power":
        ka = given.pop("ka") * np.linspace(0.4, 2, min(count, 5))
        power = {"power": ds.source(ka=ka, **given).power}
        return Case(wave["problem"], options_of(given), {"ka": ka}, power, False)
    source, scattered = ds.source(**given), wave.get("scattered", False)
    theta, phi = random.uniform(0, 180, count), random.uniform(0, 360, count)
    places, angles = {"theta (deg)": theta, "phi (deg)": phi}, np.radians([theta, phi])
    if quantity == "directivity":
        return Case(wave["problem"], options, places, {"D": source.directivity(*angles)}, False)
    options += ["--time-factor=physics", *["--scattered"] * scattered]
    if quantity == "far-field":
        f = source.far_field(*angles, scattered=scattered)
        return Case(wave["problem"], options, places, amplitudes_of(f))
    places = points(region, count, random)
    values = vectors_of(source.field(**places, face="lit", scattered=scattered))
    return Case(wave["problem"], [*options, "--face=lit", "--h-unit=V/m"], places, values)


def of_a_radiator(quantity, wave, count, random, region=None):
    name, ka = str(random.choice(["baffled", "unbaffled", "resilient"])), wave["ka"]
    options = [f"--quantity={quantity}", "--time-factor=physics"]
    if quantity == "impedance":
        kas = ka * np.linspace(0.4, 2, min(count, 12))
        return Case(name, options, {"ka": kas}, {"Z": ds.impedance(name, kas)})
    options.append(f"--ka={ka}")
    if quantity == "field":
        places = points("space", count, random)
        places["z"] = abs(places["z"])
        return Case(name, options, places, {"p": ds.field(name, ka, **places)})
    theta = random.uniform(0, 90, count)
    if quantity == "directivity":
        values = {"D": ds.directivity(name, ka, np.radians(theta))}
        return Case(name, options[::2], {"theta (deg)": theta}, values, False)
    values = {"f": ds.radiator_pattern(name, ka, np.radians(theta))}
    return Case(name, options, {"theta (deg)": theta}, values)


def surface(wave, count, random):
    x, y, _ = points("disk", count, random).values()
    found = ds.surface(**wave, x=x, y=y)
    values = {"u": found}
    if wave["problem"] == "em":
        values = {
            ("e" if wave.get("aperture") else "k") + a: found[:, j] for j, a in enumerate("xy")
        }
    more = ["--quantity=surface", "--time-factor=physics", "--h-unit=V/m"]
    return Case(wave["problem"], options_of(wave) + more, {"x": x, "y": y}, values)


def pulse(wave, count, random):
    given = {name: x for name, x in wave.items() if name != "ka"}
    given |= {"width": round(random.uniform(0.5, 2), 2), "theta": "140deg", "phi": "50deg"}
    times = np.sort(random.uniform(-4, 6, count))
    values = amplitudes_of(ds.pulse(times=times, **given))
    return Case(wave["problem"], options_of(given), {"time": times}, values, False)


@cache
def poles(problem):
    return ds.resonances(problem, 4)


def resonances(wave, count, random):
    found = poles(wave["problem"])
    some = random.permutation(len(found))[:count]
    places = {"m": np.array([x.m for x in found])[some]} if random.random() < 0.5 else {}
    options = ["--quantity=resonances", "--time-factor=physics"]
    return Case(wave["problem"], options, places, {"ka": np.array(found, complex)[some]})


OF_ANY_WAVE = {"surface": surface, "pulse": pulse, "resonances": resonances}
EXCITED = {POINT_SOURCE: of_a_source, RADIATOR: of_a_radiator}
# Each row of the table of quantities. A near field has the most ways to go wrong.
ROWS = [(excitation, name) for excitation in KINDS for name in KINDS[excitation]]
ROWS += [(PLANE_WAVE, "field")] * 8


def drawn_case(random, excitation, quantity):
    """A quantity, often at places where some or all of the field vanishes or is singular."""
    wave, count = drawn_wave(random), int(random.choice([3, 5, 12, 40]))
    wave["ka"] *= random.choice([1, 1, 1e-2])
    theta = random.uniform(0, 180, count)
    phi = random.choice([0.0, 90.0, 33.0]) + 0 * theta
    if quantity == "ts":
        wave = {"problem": "soft", "ka": wave["ka"]}
        level = 10 * np.log10(pattern(wave, theta, phi).values["rcs"] / 4 * RADIUS**2)
        options = options_of({"incidence": 0, "radius": RADIUS, **wave})
        return Case("soft", options, {"theta (deg)": theta, "phi (deg)": phi}, {"ts": level}, False)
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
    region = random.choice([*REGIONS, "axis"])
    if quantity in OF_ANY_WAVE:
        case = OF_ANY_WAVE[quantity](wave, count, random)
    elif (excitation, quantity) == (PLANE_WAVE, "far-field"):
        case = far_field(wave, theta, phi)
    elif excitation == PLANE_WAVE:
        wave["scattered"] = bool(random.random() < 0.4)
        case = near_field(wave, points(region, count, random))
    else:
        wave["scattered"] = bool(random.random() < 0.4)
        case = EXCITED[excitation](quantity, wave, count, random, region)
    names = random.permutation([*case.values])[: random.choice([1, 1, 2, 6])]
    case.values = {str(name): case.values[name] for name in names}
    if quantity in ("field", "far-field", "surface") and random.random() < 0.2:
        case.values = {f"abs({name})": abs(x) for name, x in case.values.items()}
        case.is_complex = False
    return case


def garbage(kind, case, random):
    size = float(random.choice([1, 1, 1e-6, 1e5]) * random.choice([1, random.uniform(0.3, 3)]))
    is_pole = "--quantity=resonances" in case.options
    size = min(size, 1.5) if is_pole else size  # Poles further out take long to find.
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
    if not case.is_complex and not any(x.startswith("abs") for x in case.values):
        return abs(exact).max() < 1e-25 or np.allclose(made, exact, rtol=2e-3, atol=0)
    vanishes = abs(exact).max() < 1e-13
    return abs(made - exact).max() <= (2 if vanishes else 2e-3 * abs(exact).max())


@pytest.mark.parametrize("seed", tiers(range(len({*ROWS})), range(len({*ROWS}), 720)))
def test_garbage_never_passes_whatever_a_hint_offers(judged, seed):
    random = np.random.default_rng(seed)
    case = drawn_case(random, *ROWS[seed % len(ROWS)])
    assert judged(case) == (0, None)
    for kind in ("zeros", "noise", "constant"):
        values = garbage(kind, case, random)
        status, hint = judged(case, values)
        assert status == 1 or is_right(case, values)
        if hint:
            assert kind == "noise" and len(next(iter(values.values()))) <= 5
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


@pytest.mark.parametrize("seed", tiers([0], range(1, 25)))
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


OF_OTHERS = {
    "time factor": ["source field", "source far-field", "radiator field", "surface", "resonances"],
    "constant factor": ["source field", "radiator impedance", "radiator far-field", "pulse"],
    "scattered field": ["source field", "source far-field"],
    "other side": ["source field", "source far-field", "source directivity"],
    "conjugate of its moment": ["source field", "source far-field"],
    "further delay": ["pulse"],
    "other polarization": ["pulse", "surface"],
    "in dB": ["source power", "radiator directivity"],
    "half its poles": ["resonances"],
}


def mismatched_other(mismatch, row, random):
    """The same for the other excitations, and for surface values, pulses and poles."""
    wave = drawn_wave(random, oblique=True)
    wave["scattered"] = mismatch == "scattered field"
    if mismatch in ("conjugate of its moment", "other polarization"):
        wave |= {"problem": "em", "polarization": "te"}
    excitation, _, quantity = row.rpartition(" ")
    if excitation:
        make = of_a_source if excitation == "source" else of_a_radiator
        case = make(quantity, wave, 40, random)
    else:
        del wave["scattered"]
        case = OF_ANY_WAVE[quantity](wave, 40, random)
    if mismatch == "time factor":
        replaced(case, "--time-factor=physics", "--time-factor=engineering")
    elif mismatch in ("constant factor", "half its poles"):
        scaled(case, 2 if quantity == "resonances" else -413)
    elif mismatch == "scattered field":
        replaced(case, "--scattered", None)
    elif mismatch == "other side":
        case.options = [
            re.sub(r",0,(-?)", lambda x: ",0," + "-" * (not x[1]), x) for x in case.options
        ]
    elif mismatch == "conjugate of its moment":
        case.options = [x.replace("0.5j", "-0.5j") for x in case.options]
    elif mismatch == "further delay":
        case.places["time"] = case.places["time"] + random.uniform(3, 30)
    elif mismatch == "other polarization":
        replaced(case, "--polarization=te", "--polarization=tm")
    return case


@pytest.mark.parametrize("seed", tiers([0], range(1, 10)))
@pytest.mark.parametrize(
    ("mismatch", "row"),
    tiers(
        [(x, rows[-1]) for x, rows in OF_OTHERS.items()],
        [(x, row) for x, rows in OF_OTHERS.items() for row in rows[:-1]],
    ),
)
def test_the_other_quantities_get_their_hints_too(judged, mismatch, row, seed):
    random = np.random.default_rng([seed, len(mismatch), len(row)])
    case = mismatched_other(mismatch, row, random)
    for name, x in case.values.items():
        noisy = x * (1 + 0.002 * random.choice([-1, 1], len(x)))
        case.values[name] = 10 * np.log10(noisy) if mismatch == "in dB" else noisy
    case.options += [f"--column=value={len(case.places) + 1}:1"] * (mismatch == "in dB")
    status, hint = judged(case)
    assert status == 1 and mismatch in hint
    if "pass --" in hint:
        mended = followed(hint, [x for x in case.options if not x.startswith("--column")])
        assert judged(case, options=[*mended, "--rtol=0.01"]) == (0, None)
