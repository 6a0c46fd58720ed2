"""Programs written for each release, and the pickles and series that they saved, still work."""

import dataclasses
import inspect
import io
import json
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from released import surface

import diffraction_sym as ds

DATA = Path(__file__).parent.parent / "data"
RELEASES = ("1.0.0", "1.1.0", "1.2.0")
PICKLES = sorted(DATA.glob("release-*/*.pickle"))
SERIES = sorted(DATA.glob("release-*/series/*.json"))
# What `**keywords` stood for in release 1.1.0. A call may spell them out instead.
WAVE_KEYWORDS = {
    *("incidence", "polarization", "radar"),
    *("radius", "frequency", "wavelength", "speed", "progress"),
}

each_release = pytest.mark.parametrize("release", RELEASES)


def recorded(release, name):
    return json.loads((DATA / f"release-{release}" / f"{name}.json").read_text())


def short_name(path):
    return str(path.relative_to(DATA))


def test_every_recorded_release_is_tested():
    assert sorted(DATA.glob("release-*")) == [DATA / f"release-{x}" for x in RELEASES]


@each_release
def test_every_name_and_parameter_stays(release):
    now, then = surface.signatures(), recorded(release, "python")
    assert then.keys() <= now.keys()
    for name, released in then.items():
        current = {x[0]: (j, *x[1:]) for j, x in enumerate(now[name] or [])}
        for place, (parameter, kind, default) in enumerate(released or []):
            if kind == "VAR_KEYWORD" and parameter not in current:
                assert current.keys() >= WAVE_KEYWORDS, name
                continue
            place_now, kind_now, default_now = current.pop(parameter)
            has_no_place = kind in ("KEYWORD_ONLY", "VAR_KEYWORD")
            assert has_no_place or (place_now, kind_now) == (place, kind), name
            assert default in (None, default_now), (name, parameter)
        assert all(default or "VAR" in kind for _, kind, default in current.values()), name


@each_release
def test_every_flag_stays(release):
    now = surface.flags()
    for command, flags in recorded(release, "flags").items():
        for flag, released in flags.items():
            current = now[command][flag]
            assert current["required"] <= released["required"], (command, flag)
            assert released["default"] in (None, current["default"]), (command, flag)
            assert not current["choices"] or {*released["choices"]} <= {*current["choices"]}
        assert not [x for x in now[command] if x not in flags and now[command][x]["required"]]


def without_new_fields(new, old):
    """Today's JSON with only the fields that the released one had, since JSON may gain fields."""
    if isinstance(new, dict) and isinstance(old, dict):
        return {key: without_new_fields(new[key], old[key]) for key in old if key in new}
    if isinstance(new, list) and isinstance(old, list) and len(new) == len(old):
        return list(map(without_new_fields, new, old))
    return new


@pytest.mark.parametrize("line", surface.COMMANDS)
def test_json_and_csv_stay(line):
    now = surface.documents(line)
    for outputs in (recorded(release, "outputs") for release in RELEASES):
        if line in outputs:
            assert without_new_fields(now, outputs[line]) == outputs[line]


@each_release
def test_every_released_command_line_and_class_is_still_tested(release):
    assert recorded(release, "outputs").keys() <= {*surface.COMMANDS}
    names = recorded(release, "python")
    classes = [name for name, x in surface.public().items() if inspect.isclass(x) and name in names]
    assert sorted(classes) == sorted(x.stem for x in PICKLES if x.parent.name.endswith(release))


@pytest.mark.parametrize("path", SERIES, ids=short_name)
def test_a_released_series_is_the_result_of_today(path):
    assert ds.load_series(path) == surface.saved_series()[path.stem]


def holds_doubles(result):
    """Whether a result's last bits may differ between machines and between solvers."""
    other_shape = type(result).__module__.endswith((".shadow", ".strip"))
    return other_shape or isinstance(result, ds.FarField | ds.NearField | ds.TMatrix)


def assert_same(old, new):
    assert type(old) is type(new)
    if isinstance(new, Exception):
        assert old.args == new.args
    elif holds_doubles(new):
        for field in dataclasses.fields(new):
            a, b = getattr(old, field.name), getattr(new, field.name)
            if np.asarray(b).dtype.kind not in "fc":
                assert np.array_equal(a, b)
            elif not field.name.endswith("error"):
                # Small entries carry the rounding error of the largest, which varies with NumPy.
                np.testing.assert_allclose(a, b, rtol=1e-10, atol=1e-13 * np.abs(b).max())
    else:
        assert old == new and hash(old) == hash(new) and repr(old) == repr(new)


@pytest.mark.parametrize("path", PICKLES, ids=short_name)
def test_a_released_pickle_is_the_result_of_today(path):
    assert_same(pickle.loads(path.read_bytes()), surface.RESULTS[path.stem]())


def test_released_pickles_load_where_nothing_has_been_imported():
    script = "import pickle, sys\nfor x in sys.argv[1:]: pickle.load(open(x, 'rb'))"
    subprocess.run([sys.executable, "-c", script, *PICKLES], check=True)


@pytest.mark.parametrize("name", surface.RESULTS)
def test_a_new_pickle_names_only_public_paths(name):
    class Reader(pickle.Unpickler):
        def find_class(self, module, name):
            if module.startswith(("diffraction_sym", "recurrences")):
                assert f"{module}.{name}".removeprefix("diffraction_sym.") in surface.public()
            return super().find_class(module, name)

    result = surface.RESULTS[name]()
    assert_same(Reader(io.BytesIO(pickle.dumps(result))).load(), result)
