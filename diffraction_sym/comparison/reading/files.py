"""The rows of several files as the meshes of one study."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from ...core.arguments import shown
from ...core.errors import InputError
from ...readers.units import ONE
from ..limits import MESHES
from ..options import mesh_variable
from ..samples import SAME_MESH, RowVariable, SolverRows


def _joined(variables: Sequence[RowVariable]) -> RowVariable:
    """One variable of all files. If their units differ, it is in that of the first."""
    unit = variables[0].unit
    texts = (
        x.texts if x.unit.size == unit.size else map(repr, (x.doubles / float(unit.size)).tolist())
        for x in variables
    )
    return RowVariable([*chain.from_iterable(texts)], unit)


def _check_alike(names: Sequence[str], parts: Sequence[SolverRows]) -> None:
    """Refuse files that differ in more than their rows."""

    def traits(rows: SolverRows) -> dict[str, Any]:
        settings = {name.replace("_", " "): x for name, x in vars(rows.setup).items()}
        settings["unit"] = rows.setup.unit.name
        return settings | {"variables": sorted(rows.variables), "components": sorted(rows.fields)}

    first = traits(parts[0])
    for name, rows in zip(names, parts, strict=True):
        for variable in {*MESHES} & {*rows.variables}:
            raise InputError(f"each file is one mesh, so {name} cannot have a column of {variable}")
        for what, own in ((x, v) for x, v in traits(rows).items() if v != first[x]):
            raise InputError(
                f"{names[0]} and {name} differ in their {what}: "
                f"{shown(first[what])} and {shown(own)}"
            )


def _shared(mappings: Sequence[Mapping[Any, int]]) -> Mapping[Any, int]:
    """The columns, if they are the same in all files, since one option would name them in all."""
    return mappings[0] if all(x == mappings[0] for x in mappings) else {}


def as_meshes(
    names: Sequence[str], parts: Sequence[SolverRows], sizes: Sequence[str] | None
) -> SolverRows:
    """The rows of all files, with the `sizes` of their meshes, or else their counts as unknowns."""
    _check_alike(names, parts)
    variable = "unknowns" if sizes is None else "mesh"
    labels = sizes or [str(len(x.lines) + x.skipped) for x in parts]
    ordered = np.sort(mesh_variable(variable, labels).doubles)
    if (np.diff(ordered) <= (SAME_MESH * ordered[1:] if sizes else 0)).any():
        raise InputError(
            "two files have the same size in --mesh-sizes"
            if sizes
            else "two files have equally many rows, so those cannot stand for the unknowns: "
            "give --mesh-sizes"
        )
    variables = {x: _joined([rows.variables[x] for rows in parts]) for x in parts[0].variables}
    each = ([label] * len(x.lines) for label, x in zip(labels, parts, strict=True))
    variables[variable] = RowVariable([*chain.from_iterable(each)], ONE)
    counts = Counter(note for x in parts for note in {*x.origin.notes})
    notes = [note for note in parts[0].origin.notes if counts[note] == len(parts)]
    for name, label, rows in zip(names, labels, parts, strict=True):
        own = [note for note in rows.origin.notes if counts[note] < len(parts)]
        notes.append("; ".join([f"{variable} = {label} is {name}", *own]))
    origin = replace(
        parts[0].origin,
        notes=(*notes,),
        columns=_shared([x.origin.columns for x in parts]),
        parts=_shared([x.origin.parts for x in parts]),
        mesh_advice="",
    )
    return SolverRows(
        parts[0].setup,
        variables,
        lines=[*chain.from_iterable(x.lines for x in parts)],
        values=[*chain.from_iterable(x.values for x in parts)],
        fields={name: np.concatenate([x.fields[name] for x in parts]) for name in parts[0].fields},
        skipped=sum(x.skipped for x in parts),
        origin=origin,
    )
