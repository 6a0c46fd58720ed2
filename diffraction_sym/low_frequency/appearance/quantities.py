"""The layout of each quantity. A new one is a function here, and one in `from_kernels`."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from flint import acb, arb

from ...core.decimals import short
from ...core.problems import E_DIRECTIONS, PROBLEMS, RADIATORS, quantity_name
from ..spec import SeriesSpec, angle_parts
from .layout import Layout, Part, Phrase
from .symbols import (
    COS_INCIDENCE,
    COS_PHI,
    COS_THETA,
    ETA,
    RHO,
    SIN_INCIDENCE,
    SIN_PHI,
    SIN_THETA,
    Symbol,
)

_TIME = Phrase("the time factor is exp(-i omega t)", r"The time factor is $e^{-i\omega t}$.")
_TRAVEL = Phrase(
    "the wave travels along (sin incidence, 0, cos incidence)",
    r"The wave travels along $(\sin\theta_0, 0, \cos\theta_0)$, and $z$ is the axis.",
)
_LATEX_E_DIRECTIONS = {"te": "y", "tm": r"(\cos\theta_0, 0, -\sin\theta_0)"}


def _letter(letter: str, power: int | str, tilde: bool) -> str:
    return (rf"\tilde{{{letter}}}" if tilde else letter) + f"_{{{power}}}"


_U = partial(_letter, "U")
_V = partial(_letter, "V")


def incidence_words(spec: SeriesSpec) -> Phrase:
    """The incidence as a caption states it."""
    if spec.angle:
        number, degrees = angle_parts(spec.angle)
        size = short(number)
        unit = Phrase("degrees", r"^\circ$") if degrees else Phrase("radians", "$ radians")
        mantissa, _, exponent = size.partition("e")
        scaled = rf"({mantissa}\cdot 10^{{{exponent}}})" if exponent else size
        latex = rf"incidence $\theta_0 = {scaled}{unit.latex}"
        return Phrase(f"incidence {size} {unit.text}", latex)
    if spec.incidence == "diffuse":
        both = " and both polarizations" if len(spec.cases) > 1 else ""
        return Phrase(*[f"mean over all directions of incidence{both}"] * 2)
    if spec.incidence == "any":
        return Phrase("any incidence", r"any incidence $\theta_0$")
    return Phrase("normal incidence", "normal incidence")


def _captioned(spec: SeriesSpec, meaning: Phrase, *notes: Phrase, **fields: Any) -> Layout:
    """The layout with these `fields`, and captions that state the disk or hole and the wave."""
    title = PROBLEMS[spec.problem].title(spec.aperture)
    incidence = incidence_words(spec)
    if spec.polarization:
        name = spec.polarization
        polarization = Phrase(
            f"{name.upper()}: E is along {E_DIRECTIONS[name]}",
            f"{name.upper()}: its electric field is along ${_LATEX_E_DIRECTIONS[name]}$.",
        )
        notes = _TRAVEL, polarization, *notes
        if spec.incidence == "0":
            axis = "x" if spec.polarization == "tm" else "y"
            along = f"The wave travels along $z$, with its electric field along ${axis}$."
            notes = Phrase(f"the wave travels along +z, and E is along +{axis}", along), *notes[2:]
    elif spec.incidence not in ("0", "diffuse"):
        notes = _TRAVEL, *notes
    opening = rf"{title.capitalize()}: radius $a$, {incidence.latex}, $\alpha = ka$."
    definition = Phrase(
        f"{title}, {incidence.text}: {meaning.text}",
        "\n".join([opening, meaning.latex, *(x.latex for x in notes)]),
    )
    conventions = ("; ".join(x.text for x in notes),) if notes else ()
    return Layout(spec, title, definition, conventions=conventions, **fields)


def _incidence_symbols(spec: SeriesSpec) -> tuple[Symbol, ...]:
    return () if spec.incidence in ("0", "diffuse") else (SIN_INCIDENCE,)


def _sigma(spec: SeriesSpec) -> Layout:
    problem = PROBLEMS[spec.problem]
    aperture = spec.aperture
    symbol = Phrase(quantity_name(aperture), problem.latex_symbol(aperture))
    coefficient = partial(problem.latex_symbol, aperture)
    part = Part("", symbol, coefficient, problem.first_power, 2, scale=Fraction(1, 1 + aperture))
    text = problem.normalisation(aperture).partition(": ")[2]
    if aperture and spec.polarization:
        text += " in the other polarization"
    meaning = Phrase(text, problem.latex_definition(aperture).partition("\n")[2])
    return _captioned(spec, meaning, parts=(part,), symbols=_incidence_symbols(spec))


def _rcs(spec: SeriesSpec) -> Layout:
    first = PROBLEMS[spec.problem].first_power
    part = Part("", Phrase("rcs", "R"), partial(_letter, "R"), first, 2)
    meaning = Phrase(
        "rcs = monostatic radar cross-section/(pi a^2) = 4 |f/a|^2 in the backward direction",
        r"$R$ is the monostatic radar cross-section over $\pi a^2$.",
    )
    return _captioned(spec, meaning, parts=(part,), symbols=_incidence_symbols(spec))


def _babinet_parts(parts: Sequence[Part], scale: Fraction) -> tuple[Part, Part]:
    """Babinet's principle turns the components (x, y) of a vector into `scale` times (-y, x)."""
    x, y = (
        new._replace(name=old.name, symbol=old.symbol, coefficient=old.coefficient)
        for old, new in zip(parts, reversed(parts), strict=True)
    )
    return x._replace(scale=-scale * x.scale), y._replace(scale=scale * y.scale)


def _far_field(spec: SeriesSpec) -> Layout:
    cosine = (COS_INCIDENCE,) if _incidence_symbols(spec) else ()
    parts: tuple[Part, ...]
    if spec.problem == "em":
        te = spec.cases == ("te",)
        first, second = ((COS_THETA, SIN_PHI), ()) if te else ((COS_THETA,), (SIN_PHI,))
        cosine = () if te else cosine
        theta, phi = (Phrase(f"f_{x}/a", rf"f_\{x}/a") for x in ("theta", "phi"))
        parts = (
            Part("theta", theta, _U, 2, numerator=cosine + first),
            Part("phi", phi, _V, 2, numerator=cosine + second, component=1),
        )
        parts = _babinet_parts(parts, Fraction(1 if te else -1)) if spec.aperture else parts
    else:
        scale = Fraction(-1 if spec.aperture else 1)
        parts = (Part("", Phrase("f/a", "f/a"), _U, scale=scale),)
        if spec.problem == "hard":
            parts = (parts[0]._replace(first=2, numerator=(*cosine, COS_THETA)),)
    wave = "behind the screen, the wave" if spec.aperture else "the scattered wave"
    meaning = Phrase(
        f"{wave} tends to f exp(ikR)/R, with theta from +z and phi from +x",
        rf"{wave.capitalize()} tends to $f e^{{ikR}}/R$, "
        r"with $\theta$ from $z$ and $\phi$ from $x$.",
    )
    azimuth = (COS_PHI,) if _incidence_symbols(spec) or spec.problem == "em" else ()
    symbols = *_incidence_symbols(spec), SIN_THETA, *azimuth
    return _captioned(spec, meaning, _TIME, parts=parts, symbols=symbols, imaginary=True)


# For each problem, on the disk and in the hole: the symbol, and what it is.
_SURFACES = {
    ("soft", False): (Phrase("[du/dz]", r"[\partial u/\partial z]"), "jump of the slope"),
    ("soft", True): (Phrase("du/dz", r"\partial u/\partial z"), "slope of the field in the hole"),
    ("hard", False): (Phrase("[u]", "[u]"), "jump of the field"),
    ("hard", True): (Phrase("u", "u"), "field in the hole"),
    ("em", False): (Phrase("K", "K"), "current times the impedance of space"),
    ("em", True): (Phrase("E", "E"), "electric field in the hole"),
}


def _surface(spec: SeriesSpec) -> Layout:
    symbol, name = _SURFACES[spec.problem, spec.aperture]
    scale = Fraction(-1, 2) if spec.aperture else Fraction(1)
    parts: tuple[Part, ...]
    if spec.problem == "em":
        te = (spec.polarization == "te") != spec.aperture
        x, y = (SIN_PHI, COS_PHI) if te else (COS_PHI, SIN_PHI)
        radial, around = (
            Phrase(f"{symbol.text}_{axis}", rf"{symbol.latex}_\{axis}") for axis in ("rho", "phi")
        )
        parts = (
            Part("rho", radial, _U, 1, numerator=(ETA, x)),
            Part("phi", around, _V, 1, 1, (y,), (ETA,), 1, Fraction(-1 if te else 1)),
        )
        parts = _babinet_parts(parts, scale if te else -scale) if spec.aperture else parts
    elif spec.problem == "soft":
        parts = (Part("", symbol, _U, denominator=(ETA,), scale=scale),)
    else:
        parts = (Part("", symbol, _U, 1, numerator=(ETA,), scale=scale),)
    if name.startswith("jump"):
        name += " from z < 0 to z > 0"
    meaning = Phrase(
        f"{symbol.text} is the {name}, for a unit wave",
        f"${symbol.latex}$ is the {name.replace('z < 0 to z > 0', '$z<0$ to $z>0$')}, "
        "for a unit wave.",
    )
    place = Phrase(
        "lengths are in radii, and (rho, phi) are polar coordinates",
        r"Lengths are in radii, $(\rho, \phi)$ are polar coordinates, $\eta = \sqrt{1-\rho^2}$.",
    )
    return _captioned(spec, meaning, place, _TIME, parts=parts, symbols=(RHO,), imaginary=True)


def _from_determinants(problem: str, sums: Sequence[Any], ka: arb) -> list[arb]:
    """sigma from the determinants, by eq. 7 of docs/series-theory.md. At ka = 0 it is the limit."""
    if ka.is_zero():
        soft = sums[0]
        return [4 * (2 * soft[2] - soft[1] ** 2).real if problem == "soft" else arb(0)]
    slopes = [x.derivative()(ka) / x(ka) for x in sums]
    if problem != "em" or slopes[1].is_zero():
        return [4 * slopes[-1].real / ka]
    return [8 * (slopes[0] * slopes[1] / (slopes[0] + slopes[1])).real / ka]


def _determinant(spec: SeriesSpec) -> Layout:
    problem = spec.problem
    parts = tuple(
        Part(name, Phrase(f"D_{name}", rf"D_\text{{{name}}}"), letter, component=j)
        for j, (name, letter) in enumerate([("soft", _U), ("hard", _V)])
        if problem in (name, "em")
    )
    if problem == "em":
        text = "sigma = (8/ka) Re[p q/(p + q)], where p = D_soft'/D_soft and q = D_hard'/D_hard"
        latex = (
            r"$\sigma = (8/\alpha)\operatorname{Re}[pq/(p+q)]$, where "
            r"$p = D_\text{soft}'/D_\text{soft}$ and $q = D_\text{hard}'/D_\text{hard}$."
        )
    else:
        name = parts[0].symbol
        text = f"sigma = (4/ka) Re[{name.text}'/{name.text}]"
        latex = rf"$\sigma = (4/\alpha)\operatorname{{Re}}[{name.latex}'/{name.latex}]$."
    note = Phrase(
        "a prime is d/d(ka), and sigma = scattering cross-section/(pi a^2)",
        r"A prime is $d/d\alpha$, and $\sigma$ is the scattering cross-section over $\pi a^2$.",
    )
    entire = Phrase(
        "a determinant D converges at every ka",
        r"A Fredholm determinant $D$ converges at every $\alpha$.",
    )
    value = partial(_from_determinants, problem)
    layout = _captioned(
        spec, Phrase(text, f"The formula is {latex}"), note, entire, parts=parts, imaginary=True
    )
    return layout._replace(value=value, tolerance=1e-6, estimate_order=48)


_IMPEDANCES = {
    "baffled": "force/(pi a^2 rho c velocity)",
    "unbaffled": "force/(2 pi a^2 rho c velocity)",
    "resilient": "pressure/(rho c mean velocity)",
}


def _impedance(spec: SeriesSpec) -> Layout:
    title = RADIATORS[spec.problem]
    ratio = _IMPEDANCES[spec.problem]
    latex = ratio.replace("pi a^2 rho c", r"$\pi a^2 \rho c$").replace("(rho c", r"($\rho c$")
    definition = Phrase(
        f"{title}: z = resistance - i reactance = {ratio}",
        f"{title.capitalize()}: radius $a$, $\\alpha = ka$.\n"
        f"Its impedance is $R - iX$ = {latex}, where $\\rho c$ is that of the medium.\n"
        + _TIME.latex,
    )
    first = 4 if spec.problem == "unbaffled" else 2
    parts = (
        Part("resistance", Phrase("resistance", "R"), partial(_letter, "R"), first, 2),
        Part("reactance", Phrase("reactance", "X"), partial(_letter, "X"), 1, 2, component=1),
    )

    def value(sums: Sequence[Any], ka: arb) -> list[acb]:
        return [acb(sums[0](ka), -sums[1](ka))]

    layout = Layout(spec, title, definition, parts, conventions=(_TIME.text,))
    return layout._replace(value=value, estimate_order=48)


_BUILDERS = {
    "sigma": _sigma,
    "rcs": _rcs,
    "far-field": _far_field,
    "surface": _surface,
    "determinant": _determinant,
    "impedance": _impedance,
}


def build_layout(spec: SeriesSpec) -> Layout:
    """The layout of the series that is specified."""
    return _BUILDERS[spec.quantity](spec)
