"""One series of each kind and shape, for the tests that all of them must pass."""

from functools import cache

import diffraction_sym as ds

KINDS = {
    "soft any": {"incidence": "any"},
    "em any normalized": {"incidence": "any", "polarization": "te", "normalized": True},
    "em diffuse": {"incidence": "diffuse", "aperture": True},
    "hard degrees": {"incidence": "30deg"},
    "soft rcs": {"quantity": "rcs", "incidence": "any"},
    "em rcs axial": {"quantity": "rcs"},
    "soft far-field": {"quantity": "far-field", "incidence": "any"},
    "hard far-field axial": {"quantity": "far-field"},
    "em far-field": {"quantity": "far-field", "incidence": "any", "polarization": "tm"},
    "em far-field radians": {
        "quantity": "far-field",
        "incidence": 0.5,
        "polarization": "te",
        "aperture": True,
    },
    "soft surface": {"quantity": "surface"},
    "hard surface": {"quantity": "surface", "aperture": True},
    "em surface": {"quantity": "surface", "polarization": "te"},
    "soft determinant": {},
    "em determinant": {},
    "baffled impedance": {},
    "unbaffled impedance": {},
    "resilient impedance": {},
}


@cache
def make(kind, order):
    problem, word, *_ = kind.split()
    call = {"determinant": ds.determinant, "impedance": ds.impedance_series}.get(word, ds.series)
    return call(problem, order, **KINDS[kind])
