"""Programs written for release 1.0.0, and the pickles that they saved, still work."""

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

FOLDER = Path(__file__).parent.parent / "data" / "release-1.0.0"
PYTHON, FLAGS, OUTPUTS = (
    json.loads((FOLDER / f"{name}.json").read_text()) for name in ("python", "flags", "outputs")
)
PICKLES = sorted(path.stem for path in FOLDER.glob("*.pickle"))


def test_every_name_and_parameter_stays():
    now = surface.signatures()
    assert PYTHON.keys() <= now.keys()
    for name, released in PYTHON.items():
        current = {x[0]: (j, *x[1:]) for j, x in enumerate(now[name] or [])}
        for place, (parameter, kind, default) in enumerate(released or []):
            place_now, kind_now, default_now = current.pop(parameter)
            assert kind == "KEYWORD_ONLY" or (place_now, kind_now) == (place, kind), name
            assert default in (None, default_now), (name, parameter)
        assert all(default or "VAR" in kind for _, kind, default in current.values()), name


def test_every_flag_stays():
    now = surface.flags()
    for command, flags in FLAGS.items():
        for flag, released in flags.items():
            current = now[command][flag]
            assert current["required"] <= released["required"], (command, flag)
            assert released["default"] in (None, current["default"]), (command, flag)
            assert not current["choices"] or {*released["choices"]} <= {*current["choices"]}
        assert not [x for x in now[command] if x not in flags and now[command][x]["required"]]


@pytest.mark.parametrize("line", OUTPUTS)
def test_json_and_csv_stay(line):
    assert surface.documents(line) == OUTPUTS[line]


def test_every_released_class_has_a_pickle():
    classes = [name for name, x in surface.public().items() if inspect.isclass(x)]
    assert sorted(name for name in classes if name in PYTHON) == PICKLES


def assert_same(old, new):
    assert type(old) is type(new)
    if isinstance(new, Exception):
        assert old.args == new.args
    elif type(new).__module__.startswith(("diffraction_sym.shadow", "diffraction_sym.strip")):
        for field in dataclasses.fields(new):
            a, b = getattr(old, field.name), getattr(new, field.name)
            if np.asarray(b).dtype.kind not in "fc":
                assert a == b
            elif not field.name.endswith("error"):
                np.testing.assert_allclose(a, b, rtol=1e-10)
    else:
        assert old == new and hash(old) == hash(new) and repr(old) == repr(new)


@pytest.mark.parametrize("name", PICKLES)
def test_a_released_pickle_is_the_result_of_today(name):
    assert_same(pickle.loads((FOLDER / f"{name}.pickle").read_bytes()), surface.RESULTS[name]())


def test_released_pickles_load_where_nothing_has_been_imported():
    script = "import pickle, sys\nfor x in sys.argv[1:]: pickle.load(open(x, 'rb'))"
    subprocess.run([sys.executable, "-c", script, *FOLDER.glob("*.pickle")], check=True)


@pytest.mark.parametrize("name", surface.RESULTS)
def test_a_new_pickle_names_only_public_paths(name):
    class Reader(pickle.Unpickler):
        def find_class(self, module, name):
            if module.startswith(("diffraction_sym", "recurrences")):
                assert f"{module}.{name}".removeprefix("diffraction_sym.") in surface.public()
            return super().find_class(module, name)

    result = surface.RESULTS[name]()
    assert_same(Reader(io.BytesIO(pickle.dumps(result))).load(), result)
