"""The keywords that describe the wave, for the signatures of the public calls."""

from typing import TypedDict

from ...core.progress import Progress
from ...core.types import Reals


class SizeKeywords(TypedDict, total=False):
    """What gives the size in place of ka, and `progress`."""

    radius: Reals | None
    frequency: Reals | None
    wavelength: Reals | None
    speed: Reals | None
    progress: Progress | None


class WaveKeywords(SizeKeywords, total=False):
    """The same, with the direction and the polarization."""

    incidence: Reals
    polarization: str | None
    radar: bool
