"""The radius of convergence as a report."""

from ..low_frequency.radius import Resonance, spec_of, title
from .report import Report, json_document
from .series import wave_fields


def document(result: Resonance, format: str, digits: int, standalone: bool) -> str:
    """The radius and the resonance as text, JSON or CSV, with the digits that they have."""
    radius = result.radius_text
    re = result.re_text
    im = result.im_text
    if format == "json":
        wave = wave_fields(spec_of(result)) if result.incidence != "0" else {}
        fields = {"problem": result.problem, **wave, "digits": result.digits, "radius": radius}
        return json_document({**fields, "resonance": {"re": re, "im": im}})
    heading = [
        f"{title(result)}: the radius of convergence of the series in ka",
        "it is the modulus of the resonance ka = re + i im, for the time factor exp(-i omega t)",
    ]
    return Report(heading, ["radius", "re", "im"], [[radius, re, im]]).render(format)
