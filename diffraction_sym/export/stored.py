"""Read back a series that was written as JSON, or say how the file is damaged."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, TypeVar

from flint import fmpq, fmpz

from ..core.arguments import choice, shown, whole_number
from ..core.errors import InputError
from ..core.problems import PROBLEMS
from ..core.text_files import PathLike, read_text, source_name
from ..low_frequency.api import check_normalizable
from ..low_frequency.appearance.layout import Layout, Part
from ..low_frequency.appearance.quantities import build_layout
from ..low_frequency.from_kernels import ExpansionTerm, coefficient_of, first_terms
from ..low_frequency.limits import MAX_NUMERIC_ORDER
from ..low_frequency.methods import AXIAL_SIGMA, methods_for
from ..low_frequency.results.exact import Agreement, ExactSeries, Expansion, assemble
from ..low_frequency.results.numeric import NumericSeries, NumericTerm
from ..low_frequency.spec import SeriesSpec, determinant_spec, impedance_spec, in_degrees, read_spec
from ..low_frequency.terms.coefficient import MAX_PI_POWER, Coefficient, from_terms
from ..low_frequency.terms.polynomial import Entry, by_degree
from ..low_frequency.terms.printing import Exponents
from ..notation.digits import MAX_DIGITS, check_digits
from .report import FORMAT_VERSION
from .series import exact_field, list_field

MAX_MEGABYTES = 2000

T = TypeVar("T")

_RATIONAL = re.compile(r"(-?\d+)(?:/(0*[1-9]\d*))?", re.ASCII)
_PI_POWER = re.compile(r"0|-?[1-9]\d{0,8}", re.ASCII)
_EXPONENTS = re.compile(r"(0|[1-9]\d{0,3})(,(0|[1-9]\d{0,3}))*", re.ASCII)
_DECIMAL = re.compile(
    rf"-?\d{{1,{MAX_DIGITS}}}(\.\d{{1,{MAX_DIGITS + 4}}})?(e-?\d{{1,9}})?", re.ASCII
)
_KINDS = {str: "a string", int: "a whole number", bool: "true or false", list: "a list"}
# Past this order, no coefficient is zero at a power that its part may have.
_LAST_ZERO_TERM = 8


Decimals = dict[Exponents, str]
"""The decimals of one term, by the exponents of the symbols that have no value."""


class Stored(NamedTuple):
    """A series, and what its file gives beside it: decimals by part and power, and a prefactor."""

    series: ExactSeries | Expansion | NumericSeries
    values: dict[tuple[str, int], Decimals]
    prefactor: Coefficient | None


def is_decimal(text: str) -> bool:
    """Whether `text` is a decimal as the tables write them."""
    return bool(_DECIMAL.fullmatch(text))


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, value in pairs:
        if name in fields:
            raise InputError(f"the field {shown(name)} appears twice")
        fields[name] = value
    return fields


def field_of(item: Any, name: str, kind: type, where: str = "the file") -> Any:
    """The field `name` of a JSON object, unless it is absent or of another kind."""
    if not isinstance(item, dict):
        raise InputError(f"{where} is not a JSON object")
    if name not in item:
        raise InputError(f"{where} has no field {name!r}")
    if type(item[name]) is not kind:
        raise InputError(f"{name!r} in {where} is not {_KINDS.get(kind, 'an object')}")
    return item[name]


def _coefficient(exact: dict[str, Any], where: str) -> Coefficient:
    """The coefficient in a JSON object. FLINT reads integers that are too long for `int`."""
    terms = {}
    for key, text in exact.items():
        if not _PI_POWER.fullmatch(key) or abs(int(key)) > MAX_PI_POWER:
            raise InputError(f"{shown(key)} in {where} is not a power of 1/pi")
        if not isinstance(text, str) or not (parts := _RATIONAL.fullmatch(text)):
            raise InputError(f"{shown(text)} in {where} is not a rational in a string")
        terms[int(key)] = fmpq(fmpz(parts[1]), fmpz(parts[2] or 1))
    return from_terms(terms)


def _exponents(key: str, count: int, power: int, where: str) -> Exponents:
    exponents = tuple(map(int, key.split(","))) if _EXPONENTS.fullmatch(key) else ()
    if len(exponents) != count or max(exponents) > power + 2:
        raise InputError(f"{shown(key)} in {where} is not an exponent for each symbol")
    return exponents


def _entries(layout: Layout, item: Any, power: int, where: str) -> Iterator[Entry]:
    exact = field_of(item, exact_field(layout), dict, where)
    if not layout.symbols:
        yield (), _coefficient(exact, where)
        return
    for key in exact:
        exponents = _exponents(key, len(layout.symbols), power, where)
        yield exponents, _coefficient(field_of(exact, key, dict, where), where)


def _decimal(item: Any, name: str, where: str) -> str:
    value: str = field_of(item, name, str, where)
    if not is_decimal(value):
        raise InputError(f"the value {shown(value)} in {where} is not a decimal")
    return value


def _decimals(layout: Layout, item: Any, power: int, where: str) -> Decimals:
    if not layout.free_symbols:
        return {(): _decimal(item, "value", where)}
    given = field_of(item, "values", dict, where) if layout.spec.angle else {}
    count = len(layout.free_symbols)
    return {_exponents(key, count, power, where): _decimal(given, key, where) for key in given}


def _powers(layout: Layout, part: Part, order: int) -> list[int]:
    """The powers that must have a term in a part."""
    powers = part.powers(order)
    if part.step == 2:
        return list(powers)
    present = {x.power for x in first_terms(layout.spec, _LAST_ZERO_TERM) if x.part == part.name}
    return [n for n in powers if n > _LAST_ZERO_TERM or n in present]


def _items(layout: Layout, document: Any, order: int) -> Iterator[tuple[str, int, Any, str]]:
    """The part, the power and the JSON object of each term, and what to call it in a message."""
    for part in layout.parts:
        items = field_of(document, list_field(part), list)
        powers = _powers(layout, part, order)
        label = f"the {part.name} term".replace("  ", " ") + " of power"
        found = [field_of(item, "power", int, "a term") for item in items]
        if found != powers:
            missing = [power for power in powers if power not in found]
            cause = f"{label} {missing[0]} is missing" if missing else None
            raise InputError(cause or "it has terms that are extra, repeated or out of order")
        for power, item in zip(powers, items, strict=True):
            yield part.name, power, item, f"{label} {power}"


def _exact_terms(layout: Layout, document: Any, order: int) -> Iterator[ExpansionTerm]:
    for part, power, item, where in _items(layout, document, order):
        entries = sorted(_entries(layout, item, power, where), key=lambda x: by_degree(x[0]))
        yield ExpansionTerm(part, power, coefficient_of(layout, entries))


def _is_numeric(document: Any, spec: SeriesSpec) -> bool:
    """Whether the file has decimals alone, as a `NumericSeries` does."""
    if spec.kind != AXIAL_SIGMA or "agreement" in document:
        return False
    items = field_of(document, "terms", list)
    return bool(items) and not any(isinstance(item, dict) and "exact" in item for item in items)


def _spec(document: Any) -> SeriesSpec:
    problem = field_of(document, "problem", str)
    aperture = field_of(document, "aperture", bool)
    if not document.keys() & {"quantity", "incidence"}:
        return SeriesSpec(choice(problem, "problem", PROBLEMS), aperture=aperture)
    quantity, text = (field_of(document, name, str) for name in ("quantity", "incidence"))
    if read := {"determinant": determinant_spec, "impedance": impedance_spec}.get(quantity):
        return read(problem)
    incidence = text.removesuffix("rad") if text.endswith("rad") else in_degrees(text)
    return read_spec(problem, quantity, incidence, document.get("polarization"), aperture)


def _agreement(document: Any, spec: SeriesSpec) -> Iterator[Agreement]:
    where = "'agreement'"
    if "agreement" not in document:
        return
    if spec.kind == AXIAL_SIGMA:
        for item in field_of(document, "agreement", list):
            method = field_of(item, "method", str, where)
            order = field_of(item, "order", int, where)
            has_residues = "residue_order" in item
            residue_order = field_of(item, "residue_order", int, where) if has_residues else None
            yield Agreement(method, order, residue_order)
    else:
        orders = field_of(document, "agreement", dict)
        yield from (Agreement(method, field_of(orders, method, int, where)) for method in orders)


def _check_version(document: Any) -> None:
    version = field_of(document, "format", int)
    if version > FORMAT_VERSION:
        raise InputError(
            f"it has format version {shown(version)}, and this release reads up to "
            f"{FORMAT_VERSION}: install a newer diffraction-sym"
        )
    whole_number(version, "the format version", 1, FORMAT_VERSION)


def _stored(document: Any) -> Stored:
    document = {"method": "", "normalized": False, "aperture": False, **document}
    spec = _spec(document)
    layout = build_layout(spec)
    is_numeric = _is_numeric(document, spec)
    limit = MAX_NUMERIC_ORDER if is_numeric else max(x.limit for x in methods_for(spec.kind))
    order = whole_number(field_of(document, "order", int), "the order", 0, limit)
    values = {
        (part, power): _decimals(layout, item, power, where)
        for part, power, item, where in _items(layout, document, order)
    }
    if normalized := field_of(document, "normalized", bool):
        check_normalizable(spec)
    method = field_of(document, "method", str)
    series: ExactSeries | Expansion | NumericSeries
    if is_numeric:
        digits = check_digits(field_of(document, "digits", int))
        terms = tuple(NumericTerm(power, x[()]) for (_, power), x in values.items())
        series = NumericSeries(
            spec.problem, order, method, normalized, spec.aperture, digits, terms
        )
    else:
        agreement = tuple(_agreement(document, spec))
        exact = _exact_terms(layout, document, order)
        series = assemble(spec, order, method, normalized, exact, agreement)
    prefactor = None
    if "prefactor" in document:
        prefactor = _coefficient(field_of(document, "prefactor", dict), "the prefactor")
    return Stored(series, values, prefactor)


def read_json(path: PathLike, read: Callable[[Any], T]) -> T:
    """What `read` makes of the document in a file. An error names the file and its damage."""
    text = read_text(path, MAX_MEGABYTES)
    try:
        document = json.loads(text, object_pairs_hook=_unique)
        _check_version(document)
        return read(document)
    except json.JSONDecodeError as error:
        cause = f"it is truncated or is not JSON (line {error.lineno}: {error.msg})"
    except InputError as error:
        cause = str(error)
    except (RecursionError, ValueError):
        cause = "it is nested too deeply or holds an overlong number"
    raise InputError(f"cannot load {source_name(path)}: {cause}")


def read_stored(path: PathLike) -> Stored:
    """The series in a JSON file, and its decimals."""
    return read_json(path, _stored)


def load_series(path: PathLike) -> ExactSeries | Expansion:
    """The exact series in a JSON file that `save`, `tables` or the command line wrote.

    The coefficients are read and not verified: `check` does that.

    Args:
        path: The file, from this or any earlier release.

    Returns:
        A series equal to the one that was saved.

    Raises:
        InputError: The file cannot be read, is damaged, or has a newer format.
    """
    series = read_stored(path).series
    if isinstance(series, NumericSeries):
        raise InputError(f"cannot load {source_name(path)}: its terms have no field 'exact'")
    return series
