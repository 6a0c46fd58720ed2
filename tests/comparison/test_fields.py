"""Complex fields from arrays: their errors, hints, orders of convergence and plots."""

import pickle
import re
from decimal import Decimal

import mpmath
import numpy as np
import pytest
from tiers import tiers

import diffraction_sym as ds
from diffraction_sym.disk.arguments.positions import read_positions
from diffraction_sym.disk.arguments.wave import read_wave
from diffraction_sym.disk.field import field_of
from diffraction_sym.export.comparison import document

IMPEDANCE = 376.730313412
THETA, PHI = np.linspace(0.1, 3, 12), np.linspace(0, 5, 12)
WAVE = {"incidence": 0.6, "polarization": "te"}
F = ds.far_field("em", 3, THETA, PHI, **WAVE)
PLACES = {"x": np.linspace(-2, 2, 5), "y": 0.3, "z": np.linspace(0.2, 1, 5)}
W = ds.field("em", 3, **PLACES, **WAVE)


def far(values=F, **changes):
    options = {"quantity": "far-field", "theta": THETA, "phi": PHI, "time_factor": "physics"}
    return ds.compare_values("em", 3, values=values, **{**options, **WAVE, **changes})


def near(values=W, **changes):
    options = {"quantity": "field", "time_factor": "physics", **PLACES, **WAVE, **changes}
    return ds.compare_values("em", 3, values=values, **options)


@pytest.mark.parametrize(
    "call, values, changes",
    [
        (far, F, {}),
        (far, (F.theta, F.phi), {}),
        (far, [F.theta, F.phi], {}),
        (far, np.c_[F.theta, F.phi], {}),
        (far, {"phi": F.phi}, {}),
        (far, F.phi, {"component": "phi"}),
        (far, (0 * F.theta, F.phi), {"component": "phi"}),
        (far, (50 * F.theta, 50 * F.phi), {"radius": "5cm", "unit": "mV"}),
        (far, (2 * F.theta, 2j * F.phi), {"quantity": "rcs", "amplitude": 2, "time_factor": None}),
        (near, W, {}),
        (near, W.E, {}),
        (near, W.E.T.conj(), {"time_factor": "engineering"}),
        (near, (*W.E.T,), {}),
        (near, (W.E, W.H / IMPEDANCE), {"h_unit": "A/m"}),
        (near, W.H / IMPEDANCE, {"component": "H", "unit": "A/m"}),
        (near, W.E[:, 1], {"component": "ey"}),
        (near, W, {"radius": "1mm", "unit": "mm"}),
    ],
)
def test_each_layout_of_arrays(call, values, changes):
    call(values, rtol=1e-9, **changes).assert_passed()
    assert not call(values, **changes, incidence=0.61)


def test_an_error_is_the_norm_of_the_difference_over_the_peak_of_its_pattern():
    ka, theta = np.array([[0.1], [5]]), np.linspace(0, 1.5, 4)
    f = ds.far_field("hard", ka, theta)
    noise = np.array([[3e-6j, 0, 0, -4e-6], [0, 0.03 + 0.04j, 0, 0]])
    options = {"quantity": "far-field", "theta": theta, "time_factor": "physics"}
    result = ds.compare_values("hard", ka, f + noise, **options)
    errors = (abs(noise) / abs(f).max(axis=1, keepdims=True)).ravel()
    assert [*map(float, result.errors)] == pytest.approx(errors, rel=5e-3, abs=1e-12)
    assert [row.passed for row in result.rows] == [*(errors < 1e-3)]
    assert result.rms_error == pytest.approx(np.sqrt(np.mean(errors**2)), rel=5e-3)
    assert pickle.loads(pickle.dumps(result)) == result


def test_a_component_that_vanishes_has_the_scale_of_the_whole_field():
    peak = abs(ds.far_field("em", 3, THETA, **WAVE).phi).max()
    result = far(np.full(12, 1e-4 * peak), component="theta", phi=0)
    assert result.passed and result.max_error == 1e-4
    on_disk = {"quantity": "field", "x": [0, 0.5], "time_factor": "physics"}
    assert ds.compare_values("soft", 2, [1e-4j, 0], **on_disk).max_error == 1e-4


@pytest.mark.parametrize("noise", [1e-3, 1e-11, 0])
def test_every_printed_digit_is_right(noise):
    theta, options = ["10deg", "85deg", "120deg"], {"time_factor": "physics"}
    true = ds.far_field("hard", 100, theta, digits=30)
    values = true.astype(complex) * (1 + noise)
    result = ds.compare_values("hard", 100, values, quantity="far-field", theta=theta, **options)
    table = [line.split(",") for line in document(result, "csv").split()]
    with mpmath.workdps(30):
        for row, value, exact in zip(table[1:], values, true, strict=True):
            numbers = {"exact_re": exact.real, "exact_im": exact.imag, "exact": abs(exact)}
            numbers["relative_error"] = abs(mpmath.mpc(value) - exact) / max(map(abs, true))
            for name, number in numbers.items():
                text = row[table[0].index(name)]
                assert abs(mpmath.mpf(text) - number) <= 10.0 ** Decimal(text).as_tuple().exponent


def test_rows_that_doubles_do_not_serve_have_all_their_digits():
    options = {"quantity": "far-field", "theta": [0.3, 1], "time_factor": "physics"}
    f = ds.far_field("soft", 3 - 1j, options["theta"])
    assert ds.compare_values("soft", 3 - 1j, f, rtol=1e-13, **options)


def test_the_error_of_doubles_is_not_laid_to_the_solver():
    theta, options = [f"{x}deg" for x in range(0, 90, 9)], {"time_factor": "physics"}
    f = ds.far_field("hard", 300, theta, digits=20).astype(complex)
    result = ds.compare_values("hard", 300, f, quantity="far-field", theta=theta, **options)
    assert result.max_error == 0
    found = field_of(wave := read_wave("hard", 60), read_positions(wave, x=0.3, y=0, z=0.5))
    u = found.filled(0) + found.estimates.errors.item() / 2
    assert not ds.compare_values("hard", 60, u, quantity="field", x=0.3, z=0.5, **options).max_error


def test_a_tolerance_finer_than_the_exact_field_gets_no_verdict():
    with pytest.raises(ds.PrecisionError, match="choose a larger rtol"):
        far(rtol=1e-16)


def test_beside_the_rim_the_rounding_of_a_point_costs_digits():
    x, options = "1.00000000001", {"quantity": "field", "y": 0, "z": 0, "time_factor": "physics"}
    result = ds.compare_values("em", 1, ds.field("em", 1, x), x=x, **options)
    assert result.passed and result.max_error == 0


def test_a_map_masks_its_points_on_the_disk_as_field_does():
    places = {"x": np.linspace(-2, 2, 9), "y": 0, "z": np.array([[-1], [0], [1]])}
    field = ds.field("em", 3, **places, **WAVE, mask=True)
    result = near(field, **places)
    assert result.passed and (result.masked, len(result.rows)) == (5, 22)
    with pytest.raises(ds.InputError, match="on the rim"):
        near(field, **places, mask=False)


def test_a_complex_ka_has_loss_in_either_time_factor(report, refusal):
    f = ds.far_field("soft", 5 + 0.5j, THETA).conj()
    options = {"theta": THETA, "quantity": "far-field", "time_factor": "engineering"}
    result = ds.compare_values("soft", 5 + 0.5j, f, rtol=1e-9, **options)
    assert result.passed and "ka = 5.0, ka_im = 0.5" in result.summary()[0]
    assert not ds.compare_values("soft", 5 - 0.5j, f, **options)
    assert ds.plot_comparison(result).axes[0].lines[0].get_ydata()[0] == pytest.approx(abs(f[0]))
    content = "theta (rad),f\n" + "".join(map("{},{}\n".format, THETA, f))
    line = "soft --ka 5+0.5j --time-factor engineering --quantity"
    assert report(content, f"{line} far-field")["passed"]
    assert "ka must be real here" in refusal(content, f"{line} rcs")


def test_backscatter():
    angles = {"theta": [0.2, 0.7], "phi": 0}
    f = ds.far_field("em", 3, **angles, incidence=[0.2, 0.7], polarization="tm", radar=True)
    assert far(f, **angles, incidence=None, monostatic=True, polarization="tm")


def test_missing_powers_are_counted():
    values = [ds.sigma("soft", 1), np.nan]
    assert ds.compare_values("soft", [1, 2], values, skip_missing=True).skipped == 1


def keywords(hint):
    """The options in a hint, as arguments of `compare_values`."""
    found = dict(re.findall(r"--([a-z-]+)[ =]?((?!--|and)\S*)", hint))
    return {name.replace("-", "_"): x or f"drop --{name}" not in hint for name, x in found.items()}


def mismatched(mismatch, random):
    """A field under one mismatch: the arguments that describe it wrongly, and its components."""
    problem = "em" if mismatch in ("H in A/m", "swapped") else random.choice(["soft", "hard", "em"])
    is_near = mismatch in ("H in A/m", "scattered field", "total field")
    is_near |= mismatch != "phase centre" and random.random() < 0.4
    wave = {"problem": problem, "ka": random.uniform(1, 6), "incidence": random.uniform(0.1, 1.3)}
    wave |= {"aperture": random.random() < 0.3}
    wave |= {"polarization": random.choice(["te", "tm"])} if problem == "em" else {}
    if is_near:
        wave |= dict(zip("xyz", random.uniform(-2, 2, (3, 40)), strict=True))
        found = ds.field(**wave, scattered=mismatch == "scattered field")
        values = np.vstack([found.E.T, found.H.T]) if problem == "em" else found[None]
        names = [v + x for v in "eh" for x in "xyz"]
        wave |= {"quantity": "field", "h_unit": "V/m", "scattered": mismatch == "total field"}
    else:
        theta, phi = np.arccos(random.uniform(-1, 1, 60)), random.uniform(0, 6.28, 60)
        found = ds.far_field(**wave, theta=theta, phi=phi)
        values = np.array([found.theta, found.phi] if problem == "em" else [found])
        names, wave = (
            ["theta", "phi"],
            {**wave, "quantity": "far-field", "theta": theta, "phi": phi},
        )
    if mismatch == "constant factor":
        values = values * random.uniform(0.01, 30) * np.exp(1j * random.uniform(0.3, 6))
    elif mismatch == "H in A/m":
        values[3:] /= IMPEDANCE
    elif mismatch == "swapped":
        values = values[[1, 0, 2, 4, 3, 5][: len(values)]]
    elif mismatch == "phase centre":
        towards = np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)
        values = values * np.exp(1j * wave["ka"] * random.uniform(-0.6, 0.6, 3) @ towards)
    wave["time_factor"] = random.choice(["physics", "engineering"])
    if (wave["time_factor"] == "engineering") != (mismatch == "time factor"):
        values = values.conj()
    return wave, names if problem == "em" else ["u"], values


MISMATCHES = "time factor,constant factor,scattered field,total field,H in A/m,swapped,phase centre"


@pytest.mark.parametrize("seed", tiers([0], [1, 2, 3]))
@pytest.mark.parametrize("mismatch", MISMATCHES.split(","))
def test_each_mismatch_gets_its_hint_also_in_a_rough_solver(mismatch, seed):
    random = np.random.default_rng([seed, len(mismatch)])
    wave, names, values = mismatched(mismatch, random)
    noise = np.exp(2j * np.pi * random.random(values.shape)) * abs(values).max(axis=1)[:, None]

    def compared(size, **changes):
        fields = dict(zip(names, values + size * noise, strict=True))
        return ds.compare_values(values=fields, **{**wave, **changes})

    result = compared(1e-4)
    assert not result.passed and mismatch in result.hint
    assert result.hint.count("--") == (mismatch != "swapped")
    assert mismatch == "swapped" or compared(1e-4, **keywords(result.hint)).passed
    noisy = compared(3e-3)
    assert not noisy.passed and mismatch in noisy.hint and "every row" not in noisy.hint


def test_mismatches_together_and_in_a_long_table():
    theta = np.linspace(0, 3, 2500)
    f = ds.far_field("soft", 2, theta) * np.exp(2j * (0.5 - 0.5 * np.cos(theta)))
    wave = {"quantity": "far-field", "theta": theta, "time_factor": "engineering"}
    hint = ds.compare_values("soft", 2, f, **wave).hint
    assert "--time-factor physics --phase-centre=0,0,-0.5 --amplitude=0.54+0.84" in hint
    f[1] *= 1.01
    assert ds.compare_values("soft", 2, f, **wave).hint.startswith("the values fit far better")


def test_other_waves_are_named_and_a_small_factor_is_the_solvers_own_error():
    assert far(polarization="tm").hint.endswith("pass --polarization te")
    assert far(radar=True).hint.endswith("drop --radar")
    assert far(radius=0.05).hint.endswith("pass --unit 1")
    assert far((0.1002 * F.theta, 0.1002 * F.phi), radius=0.1).hint is None


def test_a_row_whose_exact_value_is_zero():
    theta = ["0deg", "90deg"]
    f = ds.far_field("hard", 2, theta)
    options = {"quantity": "far-field", "theta": theta, "time_factor": "physics"}
    result = ds.compare_values("hard", 2, f + 1e-4 * abs(f[0]), **options)
    assert result.errors == ("0.000100", "0.000100") and result.rows[1].exact == "0"


def refined(order, name="mesh", **changes):
    sizes = np.array([[0.1], [0.4], [0.2]])
    values = tuple(x * (1 + 0.02j * sizes**order) for x in (F.theta, F.phi))
    return far(values, **{name: sizes if name == "mesh" else np.rint(4 / sizes**2)}, **changes)


@pytest.mark.parametrize("name", ["mesh", "unknowns"])
def test_the_order_and_the_verdict_of_the_finest_mesh(name):
    result = refined(1.5, name, min_order=1.4)
    assert [x.order for x in result.meshes] == [None, pytest.approx(1.5), pytest.approx(1.5)]
    assert [x.max_error for x in result.meshes] == [0.00506, 0.00179, 0.000632]
    assert result.passed and result.max_error == 0.000632 and result.worst.line <= 12
    assert pickle.loads(pickle.dumps(result)).meshes == result.meshes
    with pytest.raises(AssertionError, match=r"order is below 1\.6"):
        refined(1.5, name, min_order=1.6).assert_passed()
    assert not refined(1, name)


def test_the_order_of_powers(report):
    exact = ds.sigma("soft", 2)
    content = "h,ka,sigma\n" + "".join(f"{h},2,{exact * (1 + h * h)}\n" for h in (0.1, 0.03))
    found = report(content, "soft --column mesh=h --min-order 1.9")
    assert found["passed"] and [x["order"] for x in found["meshes"]] == [None, "2.00"]
    assert found["meshes"][1] == {
        "mesh": "0.03", "max_error": "0.000900", "rms_error": "0.000900", "order": "2.00",
        "rms_order": "2.00",
    }  # fmt: skip
    assert not report(content, "soft")["passed"]


@pytest.mark.parametrize(
    "call, changes, message",
    [
        (far, {"time_factor": None}, r"\(physics would fit\)"),
        (far, {"time_factor": "e^jwt"}, "unknown time_factor"),
        (far, {"values": F.theta}, r"\(theta, phi\)"),
        (far, {"values": (F.theta, F.phi[:3])}, "one shape"),
        (far, {"values": ("a", "b")}, "complex numbers"),
        (far, {"values": (F.theta, F.phi + np.inf)}, "infinite"),
        (far, {"values": {"hx": F.phi}}, "no component 'hx'"),
        (far, {"theta": None, "phi": None}, "nothing gives theta"),
        (far, {"unit": "V"}, "needs --radius"),
        (far, {"mesh": 0}, "more than 0"),
        (far, {"mesh": 1, "unknowns": 5}, "choose one"),
        (far, {"phase_centre": (1, 2)}, "a point"),
        (near, {"values": (W.E, W.H)}, "H has no unit"),
        (near, {"x": "1mm"}, "in radii unless"),
    ],
)
def test_bad_arguments(call, changes, message):
    with pytest.raises(ds.InputError, match=message):
        call(**changes)


def test_the_plot_has_magnitudes_and_phases_on_the_exact_curves_and_the_orders():
    theta, sizes = np.linspace(0, 3, 7), np.array([[0.2], [0.1]])
    f = 2 * ds.far_field("soft", 2, theta).conj()
    options = {"quantity": "far-field", "time_factor": "engineering", "amplitude": 2}
    result = ds.compare_values("soft", 2, f * (1 + sizes), theta=theta, mesh=sizes, **options)
    magnitude, phase, errors, meshes = ds.plot_comparison(result).axes
    np.testing.assert_allclose(magnitude.lines[0].get_ydata()[::120], abs(f))
    np.testing.assert_allclose(magnitude.lines[1].get_ydata(), 1.1 * abs(f))
    np.testing.assert_allclose(phase.lines[0].get_ydata()[::120], np.angle(f, True))
    assert max(errors.lines[1].get_ydata()) == 0.1 and meshes.get_xscale() == "log"
    assert meshes.lines[0].get_xydata().tolist() == [[0.2, 0.2], [0.1, 0.1]]


@pytest.mark.parametrize("tilt, label", [(0, "x (radii)"), (1, "along the plane (radii)")])
def test_points_in_a_plane_have_a_map(tilt, label):
    x, z = np.meshgrid([-1, 0, 1.5], [1, 2, 3])
    u = ds.field("soft", 2, x, tilt * x, z)
    options = {"quantity": "field", "time_factor": "physics", "x": x, "y": tilt * x, "z": z}
    axes = ds.plot_comparison(ds.compare_values("soft", 2, u + z / 100, **options)).axes[0]
    errors = 10 ** axes.collections[0].get_array().data
    np.testing.assert_allclose(errors, z.ravel() / 100 / abs(u).max(), rtol=5e-3)
    assert axes.get_xlabel() == label
