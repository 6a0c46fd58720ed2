"""Read back a series that was written as JSON, or say how the file is damaged."""

import json
import re
from typing import Any, NamedTuple

from flint import fmpq, fmpz

from ..core.errors import InputError
from ..core.inputs import choice, shown, whole_number
from ..core.text_files import PathLike, read_text, source_name
from ..disk.inputs.problems import PROBLEMS
from ..disk.series.coefficient import MAX_DIGITS, MAX_PI_POWER, Coefficient, from_terms
from ..disk.series.exact import Agreement, ExactSeries, Term
from ..disk.series.methods import MAX_ORDER
from .report import FORMAT_VERSION

MAX_MEGABYTES = 2000

_RATIONAL = re.compile(r"(-?\d+)(?:/(0*[1-9]\d*))?", re.ASCII)
_PI_POWER = re.compile(r"0|-?[1-9]\d{0,8}", re.ASCII)
_DECIMAL = re.compile(
    rf"-?\d{{1,{MAX_DIGITS}}}(\.\d{{1,{MAX_DIGITS + 4}}})?(e-?\d{{1,9}})?", re.ASCII
)
_KINDS = {str: "a string", int: "a whole number", bool: "true or false", list: "a list"}


class Stored(NamedTuple):
    """A series, and the decimal that its file gives for each term."""

    series: ExactSeries
    values: list[str]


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


def _field(item: Any, name: str, kind: type, where: str = "the file") -> Any:
    if not isinstance(item, dict):
        raise InputError(f"{where} is not a JSON object")
    if name not in item:
        raise InputError(f"{where} has no field {name!r}")
    if type(item[name]) is not kind:
        raise InputError(f"{name!r} in {where} is not {_KINDS.get(kind, 'an object')}")
    return item[name]


def _coefficient(exact: dict[str, Any], where: str) -> Coefficient:
    """FLINT reads integers that are too long for `int`."""
    terms = {}
    for key, text in exact.items():
        if not _PI_POWER.fullmatch(key) or abs(int(key)) > MAX_PI_POWER:
            raise InputError(f"{shown(key)} in {where} is not a power of 1/pi")
        if not isinstance(text, str) or not (parts := _RATIONAL.fullmatch(text)):
            raise InputError(f"{shown(text)} in {where} is not a rational in a string")
        terms[int(key)] = fmpq(fmpz(parts[1]), fmpz(parts[2] or 1))
    return from_terms(terms)


def _terms(items: list[Any], powers: range) -> tuple[tuple[Term, ...], list[str]]:
    found = [_field(item, "power", int, "a term") for item in items]
    if found != list(powers):
        missing = [power for power in powers if power not in found]
        cause = f"the term of power {missing[0]} is missing" if missing else None
        raise InputError(cause or "it has terms that are extra, repeated or out of order")
    terms, values = [], []
    for power, item in zip(powers, items, strict=True):
        where = f"the term of power {power}"
        terms.append(Term(power, _coefficient(_field(item, "exact", dict, where), where)))
        values.append(_field(item, "value", str, where))
        if not is_decimal(values[-1]):
            raise InputError(f"the value {shown(values[-1])} in {where} is not a decimal")
    return tuple(terms), values


def _stored(document: Any) -> Stored:
    version = _field(document, "format", int)
    if version > FORMAT_VERSION:
        raise InputError(
            f"it has format version {shown(version)}, and this release reads up to "
            f"{FORMAT_VERSION}: install a newer diffraction-sym"
        )
    whole_number(version, "the format version", 1, FORMAT_VERSION)
    problem = choice(_field(document, "problem", str), "problem", PROBLEMS)
    order = whole_number(_field(document, "order", int), "the order", 0, MAX_ORDER)
    powers = range(PROBLEMS[problem].first_power, order + 1, 2)
    terms, values = _terms(_field(document, "terms", list), powers)
    document = {"method": "", "normalized": False, "aperture": False, "agreement": [], **document}
    agreement = tuple(
        Agreement(
            _field(item, "method", str, "'agreement'"), _field(item, "order", int, "'agreement'")
        )
        for item in _field(document, "agreement", list)
    )
    normalized, aperture = (_field(document, name, bool) for name in ("normalized", "aperture"))
    method = _field(document, "method", str)
    return Stored(
        ExactSeries(problem, order, method, normalized, aperture, terms, agreement), values
    )


def read_stored(path: PathLike) -> Stored:
    """The series in a JSON file, and its decimals."""
    text = read_text(path, MAX_MEGABYTES)
    try:
        return _stored(json.loads(text, object_pairs_hook=_unique))
    except json.JSONDecodeError as error:
        cause = f"it is truncated or is not JSON (line {error.lineno}: {error.msg})"
    except InputError as error:
        cause = str(error)
    except (RecursionError, ValueError):
        cause = "it is nested too deeply or holds an overlong number"
    raise InputError(f"cannot load {source_name(path)}: {cause}")


def load_series(path: PathLike) -> ExactSeries:
    """The exact series in a JSON file that `save`, `tables` or the command line wrote.

    The coefficients are read and not verified: `check` does that.
    """
    return read_stored(path).series
