"""The form of each kind of series. A new kind is one function here, and one in `terms`."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from flint import acb, arb

from ....core.decimals import short
from ...arguments.problems import E_DIRECTIONS, PROBLEMS, RADIATORS, quantity_name
from ..spec import Subject, angle_parts
from .form import Form, Part, Words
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

_TIME = Words("the time factor is exp(-i omega t)", r"The time factor is $e^{-i\omega t}$.")
_TRAVEL = Words(
    "the wave travels along (sin incidence, 0, cos incidence)",
    r"The wave travels along $(\sin\theta_0, 0, \cos\theta_0)$, and $z$ is the axis.",
)
_LATEX_E_DIRECTIONS = {"te": "y", "tm": r"(\cos\theta_0, 0, -\sin\theta_0)"}


def _letter(letter: str, power: int | str, tilde: bool) -> str:
    return (rf"\tilde{{{letter}}}" if tilde else letter) + f"_{{{power}}}"


_U, _V = partial(_letter, "U"), partial(_letter, "V")


def incidence_words(subject: Subject) -> Words:
    """How the wave arrives."""
    if subject.angle:
        number, degrees = angle_parts(subject.angle)
        size = short(number)
        unit = Words("degrees", r"^\circ$") if degrees else Words("radians", "$ radians")
        mantissa, _, exponent = size.partition("e")
        scaled = rf"({mantissa}\cdot 10^{{{exponent}}})" if exponent else size
        return Words(
            f"incidence {size} {unit.text}", rf"incidence $\theta_0 = {scaled}{unit.latex}"
        )
    if subject.incidence == "diffuse":
        both = " and both polarizations" * (len(subject.cases) > 1)
        return Words(*[f"mean over all directions of incidence{both}"] * 2)
    if subject.incidence == "any":
        return Words("any incidence", r"any incidence $\theta_0$")
    return Words("normal incidence", "normal incidence")


def _disk(subject: Subject, meaning: Words, *notes: Words, **shape: Any) -> Form:
    """The form of a result for a wave on the disk or the hole."""
    title, incidence = PROBLEMS[subject.problem].title(subject.aperture), incidence_words(subject)
    if subject.polarization:
        name = subject.polarization
        polarization = Words(
            f"{name.upper()}: E is along {E_DIRECTIONS[name]}",
            f"{name.upper()}: its electric field is along ${_LATEX_E_DIRECTIONS[name]}$.",
        )
        notes = _TRAVEL, polarization, *notes
        if subject.incidence == "0":
            axis = "x" if subject.polarization == "tm" else "y"
            along = f"The wave travels along $z$, with its electric field along ${axis}$."
            notes = Words(f"the wave travels along +z, and E is along +{axis}", along), *notes[2:]
    elif subject.incidence not in ("0", "diffuse"):
        notes = _TRAVEL, *notes
    opening = rf"{title.capitalize()}: radius $a$, {incidence.latex}, $\alpha = ka$."
    definition = Words(
        f"{title}, {incidence.text}: {meaning.text}",
        "\n".join([opening, meaning.latex, *(x.latex for x in notes)]),
    )
    conventions = ("; ".join(x.text for x in notes),) if notes else ()
    return Form(subject, title, definition, conventions=conventions, **shape)


def _sine(subject: Subject) -> tuple[Symbol, ...]:
    return () if subject.incidence in ("0", "diffuse") else (SIN_INCIDENCE,)


def _sigma(subject: Subject) -> Form:
    problem, aperture = PROBLEMS[subject.problem], subject.aperture
    symbol = Words(quantity_name(aperture), problem.latex_symbol(aperture))
    coefficient = partial(problem.latex_symbol, aperture)
    part = Part("", symbol, coefficient, problem.first_power, 2, scale=Fraction(1, 1 + aperture))
    text = problem.normalisation(aperture).partition(": ")[2]
    text += " in the other polarization" * bool(aperture and subject.polarization)
    meaning = Words(text, problem.latex_definition(aperture).partition("\n")[2])
    return _disk(subject, meaning, parts=(part,), symbols=_sine(subject))


def _rcs(subject: Subject) -> Form:
    first = PROBLEMS[subject.problem].first_power
    part = Part("", Words("rcs", "R"), partial(_letter, "R"), first, 2)
    meaning = Words(
        "rcs = monostatic radar cross-section/(pi a^2) = 4 |f/a|^2 in the backward direction",
        r"$R$ is the monostatic radar cross-section over $\pi a^2$.",
    )
    return _disk(subject, meaning, parts=(part,), symbols=_sine(subject))


def _exchanged(parts: Sequence[Part], scale: Fraction) -> tuple[Part, Part]:
    """Babinet's principle turns the components (x, y) of a vector into `scale` times (-y, x)."""
    x, y = (
        new._replace(name=old.name, symbol=old.symbol, coefficient=old.coefficient)
        for old, new in zip(parts, reversed(parts), strict=True)
    )
    return x._replace(scale=-scale * x.scale), y._replace(scale=scale * y.scale)


def _far_field(subject: Subject) -> Form:
    cosine = (COS_INCIDENCE,) if _sine(subject) else ()
    parts: tuple[Part, ...]
    if subject.problem == "em":
        te = subject.cases == ("te",)
        first, second = ((COS_THETA, SIN_PHI), ()) if te else ((COS_THETA,), (SIN_PHI,))
        cosine = () if te else cosine
        parts = (
            Part("theta", Words("f_theta/a", r"f_\theta/a"), _U, 2, above=cosine + first),
            Part("phi", Words("f_phi/a", r"f_\phi/a"), _V, 2, above=cosine + second, source=1),
        )
        parts = _exchanged(parts, Fraction(1 if te else -1)) if subject.aperture else parts
    else:
        scale = Fraction(-1 if subject.aperture else 1)
        parts = (Part("", Words("f/a", "f/a"), _U, scale=scale),)
        if subject.problem == "hard":
            parts = (parts[0]._replace(first=2, above=(*cosine, COS_THETA)),)
    wave = "behind the screen, the wave" if subject.aperture else "the scattered wave"
    meaning = Words(
        f"{wave} tends to f exp(ikR)/R, with theta from +z and phi from +x",
        rf"{wave.capitalize()} tends to $f e^{{ikR}}/R$, "
        r"with $\theta$ from $z$ and $\phi$ from $x$.",
    )
    turning = (COS_PHI,) if _sine(subject) or subject.problem == "em" else ()
    symbols = *_sine(subject), SIN_THETA, *turning
    return _disk(subject, meaning, _TIME, parts=parts, symbols=symbols, imaginary=True)


# For each problem, on the disk and in the hole: the symbol, and what it is.
_SURFACES = {
    ("soft", False): (Words("[du/dz]", r"[\partial u/\partial z]"), "jump of the slope"),
    ("soft", True): (Words("du/dz", r"\partial u/\partial z"), "slope of the field in the hole"),
    ("hard", False): (Words("[u]", "[u]"), "jump of the field"),
    ("hard", True): (Words("u", "u"), "field in the hole"),
    ("em", False): (Words("K", "K"), "current times the impedance of space"),
    ("em", True): (Words("E", "E"), "electric field in the hole"),
}


def _surface(subject: Subject) -> Form:
    symbol, name = _SURFACES[subject.problem, subject.aperture]
    scale = Fraction(-1, 2) if subject.aperture else Fraction(1)
    parts: tuple[Part, ...]
    if subject.problem == "em":
        te = (subject.polarization == "te") != subject.aperture
        x, y = (SIN_PHI, COS_PHI) if te else (COS_PHI, SIN_PHI)
        radial, around = (
            Words(f"{symbol.text}_{axis}", rf"{symbol.latex}_\{axis}") for axis in ("rho", "phi")
        )
        parts = (
            Part("rho", radial, _U, 1, above=(ETA, x)),
            Part("phi", around, _V, 1, 1, (y,), (ETA,), 1, Fraction(-1 if te else 1)),
        )
        parts = _exchanged(parts, scale if te else -scale) if subject.aperture else parts
    elif subject.problem == "soft":
        parts = (Part("", symbol, _U, below=(ETA,), scale=scale),)
    else:
        parts = (Part("", symbol, _U, 1, above=(ETA,), scale=scale),)
    name += " from z < 0 to z > 0" * name.startswith("jump")
    meaning = Words(
        f"{symbol.text} is the {name}, for a unit wave",
        f"${symbol.latex}$ is the {name.replace('z < 0 to z > 0', '$z<0$ to $z>0$')}, "
        "for a unit wave.",
    )
    place = Words(
        "lengths are in radii, and (rho, phi) are polar coordinates",
        r"Lengths are in radii, $(\rho, \phi)$ are polar coordinates, $\eta = \sqrt{1-\rho^2}$.",
    )
    return _disk(subject, meaning, place, _TIME, parts=parts, symbols=(RHO,), imaginary=True)


def _from_determinants(problem: str, sums: Sequence[Any], ka: arb) -> list[arb]:
    """sigma, from the logarithmic derivatives. At ka = 0 it is the limit."""
    if ka.is_zero():
        soft = sums[0]
        return [4 * (2 * soft[2] - soft[1] ** 2).real if problem == "soft" else arb(0)]
    slopes = [x.derivative()(ka) / x(ka) for x in sums]
    if problem != "em" or slopes[1].is_zero():
        return [4 * slopes[-1].real / ka]
    return [8 * (slopes[0] * slopes[1] / (slopes[0] + slopes[1])).real / ka]


def _determinant(subject: Subject) -> Form:
    problem = subject.problem
    parts = tuple(
        Part(name, Words(f"D_{name}", rf"D_\text{{{name}}}"), letter, source=j)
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
    note = Words(
        "a prime is d/d(ka), and sigma = scattering cross-section/(pi a^2)",
        r"A prime is $d/d\alpha$, and $\sigma$ is the scattering cross-section over $\pi a^2$.",
    )
    entire = Words(
        "a determinant D converges at every ka",
        r"A Fredholm determinant $D$ converges at every $\alpha$.",
    )
    value = partial(_from_determinants, problem)
    form = _disk(
        subject, Words(text, f"The formula is {latex}"), note, entire, parts=parts, imaginary=True
    )
    return form._replace(value=value, tolerance=1e-6, guide=48)


_IMPEDANCES = {
    "baffled": "force/(pi a^2 rho c velocity)",
    "unbaffled": "force/(2 pi a^2 rho c velocity)",
    "resilient": "pressure/(rho c mean velocity)",
}


def _impedance(subject: Subject) -> Form:
    title, ratio = RADIATORS[subject.problem], _IMPEDANCES[subject.problem]
    latex = ratio.replace("pi a^2 rho c", r"$\pi a^2 \rho c$").replace("(rho c", r"($\rho c$")
    definition = Words(
        f"{title}: z = resistance - i reactance = {ratio}",
        f"{title.capitalize()}: radius $a$, $\\alpha = ka$.\n"
        f"Its impedance is $R - iX$ = {latex}, where $\\rho c$ is that of the medium.\n"
        + _TIME.latex,
    )
    first = 4 if subject.problem == "unbaffled" else 2
    parts = (
        Part("resistance", Words("resistance", "R"), partial(_letter, "R"), first, 2),
        Part("reactance", Words("reactance", "X"), partial(_letter, "X"), 1, 2, source=1),
    )

    def value(sums: Sequence[Any], ka: arb) -> list[acb]:
        return [acb(sums[0](ka), -sums[1](ka))]

    return Form(subject, title, definition, parts, conventions=(_TIME.text,), value=value, guide=48)


_FORMS = {
    "sigma": _sigma,
    "rcs": _rcs,
    "far-field": _far_field,
    "surface": _surface,
    "determinant": _determinant,
    "impedance": _impedance,
}


def form_of(subject: Subject) -> Form:
    """The form of the subject's series."""
    return _FORMS[subject.quantity](subject)
