"""The T-matrix, summed back to the far field; and its files. `.ci/run` tests it against treams."""

import pickle
import signal
import weakref

import h5py
import numpy as np
import pytest
from scipy.special import sph_harm_y

import diffraction_sym as ds
from diffraction_sym.export import t_matrix as export

WAVES = [("soft", None), ("hard", None), ("em", "te"), ("em", "tm")]


def patterns(t, theta, phi):
    """Each outgoing mode far away: one row, or its theta and phi components."""
    Y, slopes = sph_harm_y(t.l, t.m, theta, phi, diff_n=1)
    if t.polarization is None:
        return np.array([(-1j) ** t.l * Y])
    X = np.array([-t.m * Y / np.sin(theta), -1j * slopes[:, 0]]) / np.sqrt(t.l * (t.l + 1))
    return (-1j) ** t.l * np.where(t.polarization == "electric", [-1j * X[1], 1j * X[0]], X)


def far_field(t, polarization, incidence, theta, phi):
    incident = patterns(t, incidence, 0)[int(polarization == "te")].conj()
    return 4 * np.pi / (1j * t.ka) * patterns(t, theta, phi) @ (t.matrix @ incident)


def worst_sigma_error(t, polarization):
    errors = []
    for incidence in (1e-9, 0.3, 0.9, 1.4, 1.57):
        forward = far_field(t, polarization, incidence, incidence, 0)[int(polarization == "te")]
        exact = ds.sigma(t.problem, t.ka, incidence=incidence, polarization=polarization)
        errors.append(abs(4 * forward.imag / t.ka / exact - 1))
    return max(errors)


@pytest.mark.parametrize("problem, polarization", WAVES)
@pytest.mark.parametrize("ka", [1e-20, 1e-3, 0.4, 2, 9.5])
def test_the_default_degree_gives_sigma_and_the_far_field(problem, polarization, ka):
    t = ds.t_matrix(problem, ka)
    assert worst_sigma_error(t, polarization) < 1e-8
    f = ds.far_field(problem, ka, 2.1, 0.8, incidence=0.6, polarization=polarization)
    expected = [f.theta, f.phi] if polarization else [f]
    np.testing.assert_allclose(far_field(t, polarization, 0.6, 2.1, 0.8), expected, rtol=1e-7)


@pytest.mark.parametrize("problem", ["soft", "hard", "em"])
def test_no_energy_is_lost(problem):
    S = 2 * np.asarray(ds.t_matrix(problem, 3, degree=18))
    S += np.eye(len(S))
    assert np.abs(S.conj().T @ S - np.eye(len(S))).max() < 1e-13


def test_a_low_degree_warns_and_is_the_corner_of_a_high_one():
    with pytest.warns(ds.RangeWarning, match="degree 3 is below"):
        low = ds.t_matrix("em", 2, 3)
    np.testing.assert_allclose(low, ds.t_matrix("em", 2).matrix[:30, :30], atol=1e-14)
    assert low == pickle.loads(pickle.dumps(low)) and not low.matrix.flags.writeable


def test_files(run, tmp_path):
    size = "--radius", "2cm", "--frequency", "1GHz,2GHz"
    for name in ("a.npz", "a.h5"):
        assert run("t-matrix", "pec", *size, "--output", tmp_path / name).status == 0
    t = ds.t_matrix("em", radius=0.02, frequency=[1e9, 2e9])
    assert np.array_equal(t.matrix[0], ds.t_matrix("em", t.ka[0], t.degree).matrix)
    with np.load(tmp_path / "a.npz") as arrays, h5py.File(tmp_path / "a.h5") as file:
        assert np.array_equal(arrays["matrix"], t) and np.array_equal(file["tmatrix"], t)
        assert np.array_equal(arrays["m"], t.m) and np.array_equal(file["modes/l"], t.l)
        np.testing.assert_allclose(file["angular_vacuum_wavenumber"], t.ka / 0.02)


@pytest.mark.parametrize(
    "line, message",
    [
        ("soft --ka 1 --output a.h5", "em only"),
        ("em --ka 1 --output a.txt", "end in .h5 or .npz"),
        ("em --ka 1 --output absent/a.h5", "cannot write"),
        ("em --ka 0 --output a.h5", "1e-30 to 100"),
        ("em --ka 80 --output a.h5", "the limit is 64000000"),
        ("em --ka 1:2:20 --degree 30 --output a.h5", "that is 73728000 entries"),
        ("em --ka 1 --degree 0 --output a.h5", "from 1 to 100"),
    ],
)
def test_bad_input(line, message, refused, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert message in refused("t-matrix", *line.split()) and not list(tmp_path.iterdir())


def test_without_h5py_it_says_what_to_install(refused, tmp_path, monkeypatch):
    monkeypatch.setattr(export, "find_spec", lambda name: None)
    assert "install h5py" in refused("t-matrix", "em", "--ka", 1, "--output", tmp_path / "a.h5")


def test_the_h5_describes_the_disk_as_the_formats_validator_requires(tmp_path):
    ds.save_t_matrix(ds.t_matrix("em", 0.1, radius="2cm"), tmp_path / "a.h5")
    with h5py.File(tmp_path / "a.h5") as file:
        geometry = file["scatterer/geometry"]
        assert dict(geometry.attrs) == {"shape": "cylinder", "unit": "m"}
        assert {name: x[()] for name, x in geometry.items()} == {"radius": 0.02, "height": 0}
        assert file["computation"].attrs["keywords"] == "semi-analytical"


def test_ctrl_c_inside_h5py_keeps_the_old_file(run, tmp_path, monkeypatch):
    """h5py runs Python code in weak references' callbacks, where Python ignores exceptions."""
    create_group = h5py.Group.create_group

    def interrupted(self, name):
        weakref.finalize(set(), signal.raise_signal, signal.SIGINT)
        return create_group(self, name)

    monkeypatch.setattr(h5py.Group, "create_group", interrupted)
    (path := tmp_path / "a.h5").write_text("old")
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        assert run("t-matrix", "em", "--ka", 0.1, "--output", path).status == 130
    finally:
        assert signal.signal(signal.SIGINT, before) is signal.default_int_handler
    assert [x.read_bytes() for x in tmp_path.iterdir()] == [b"old"]


def test_the_h5_has_one_axis_for_the_sizes_as_the_formats_validator_requires(tmp_path):
    radii = [[0.01], [0.02]]
    frequencies = np.array([1e8, 2e8, 3e8])
    t = ds.t_matrix("em", radius=radii, frequency=frequencies, speed=2e8)
    ds.save_t_matrix(t, tmp_path / "a.h5")
    with h5py.File(tmp_path / "a.h5") as file:
        assert np.array_equal(file["tmatrix"], [*t.matrix[0], *t.matrix[1]])
        wavenumbers = 2 * np.pi * np.tile(frequencies, 2) / 299_792_458
        assert file["angular_vacuum_wavenumber"][()] == pytest.approx(wavenumbers, rel=1e-14)
        assert file["scatterer/geometry/radius"][()].tolist() == [0.01] * 3 + [0.02] * 3
        assert file["embedding/relative_permittivity"].shape == (6,)
