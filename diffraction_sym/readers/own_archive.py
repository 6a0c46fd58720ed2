"""The .npz files that our own commands write, whose conventions need not be stated."""

from dataclasses import replace

from .named_arrays import Array, Contents
from .vendors import Vendor

OWN_ARCHIVE = Vendor("diffraction-sym", is_own=True)

# The conducting disk's arrays that have two components along their last axis.
_AXES = {"f": ("theta", "phi"), "K": ("x", "y"), "E": ("x", "y")}


def own_contents(contents: Contents) -> Contents | None:
    """The contents with each pair of components named, or None if the archive is not ours.

    The heading in the array `about` is left out, since its sentences would pass for remarks.
    """
    texts = {x.label: x.values for x in contents.arrays if x.values.dtype.kind == "U"}
    if "about" not in texts or not {"problem", "kind"} & {*texts}:
        return None
    is_vector = str(texts.get("problem")) == "em"
    arrays: list[Array] = []
    for array in (x for x in contents.arrays if x.label != "about"):
        if is_vector and array.label in _AXES and array.values.shape[-1:] == (2,):
            arrays += array._replace(axes=_AXES[array.label]).components()
        else:
            arrays.append(array)
    return replace(contents, arrays=arrays)
