"""The groups of options for commands that take no frequency."""

from collections.abc import Callable
from typing import Any

from .disk_options import _DIRECTION, _SIZE
from .options import together

scale_options: Callable[[Any], Any] = together(_SIZE[1], _SIZE[4])
direction_options: Callable[[Any], Any] = together(*_DIRECTION)
