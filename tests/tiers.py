"""Parameters of which only some run among the quick tests."""

import pytest


def tiers(quick, long):
    """The `quick` cases, and then the `long` ones with that mark. A tuple is several arguments."""
    as_arguments = (x if isinstance(x, tuple) else (x,) for x in long)
    return [*quick, *(pytest.param(*x, marks=pytest.mark.long) for x in as_arguments)]
