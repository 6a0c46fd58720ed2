"""Verdicts and hints that a wrong solver must not earn, and that a right one must."""

import pickle

import numpy as np
import pytest

import diffraction_sym as ds

NEAR = {"quantity": "field", "time_factor": "physics"}
FAR = {"quantity": "far-field", "time_factor": "physics"}
THETA = np.linspace(0, 3, 19)


def noise(shape, seed=0):
    return np.exp(2j * np.pi * np.random.default_rng(seed).random(shape))


def table(header, *columns):
    rows = zip(*np.broadcast_arrays(*columns), strict=True)
    return f"{header}\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)


# Garbage


def test_noise_where_the_field_vanishes_gets_no_factor():
    x = np.linspace(-0.8, 0.8, 9)
    result = ds.compare_values("soft", 2.3, noise(9), x=x, y=0.1, **NEAR)
    assert not result.passed and result.hint is None
    assert ds.compare_values("soft", 2.3, 1e-7 * noise(9), x=x, y=0.1, z=1e-9, **NEAR)


@pytest.mark.parametrize("size", [0, 1e-6])
def test_small_values_are_not_taken_for_a_component_that_vanishes(size):
    places = {"x": np.linspace(-2, 2, 12), "z": 0.7}
    assert ds.compare_values("em", 2.3, {"ex": size * noise(12)}, **places, **NEAR).hint is None
    right = 3e-6 * ds.field("em", 2.3, **places).E[:, 0] * (1 + 0.01 * noise(12))
    hint = ds.compare_values("em", 2.3, {"ex": right}, **places, **NEAR).hint
    assert hint.endswith("pass --amplitude=3e-06")


def test_zeros_are_not_taken_for_the_power_of_a_polarization_that_has_none():
    wave = {"quantity": "rcs", "incidence": 0.5, "theta": THETA, "component": "phi"}
    result = ds.compare_values("em", 2, 0 * THETA, polarization="te", **wave)
    assert not result.passed and result.hint is None


def test_a_constant_earns_no_hint_even_where_the_exact_values_hardly_vary():
    assert ds.compare_values("soft", 0.01, 0 * THETA + 5j, theta=THETA, **FAR).hint is None
    assert ds.compare_values("hard", [40, 50, 60], [1, 1, 1], rtol=0.02).hint is None
    level = 5j * (1 + 1e-4 * noise(19))
    assert ds.compare_values("soft", 0.001, level, theta=THETA, **FAR).hint is None


def test_a_constant_is_not_taken_for_a_field_that_happens_to_be_one():
    beside = {"x": np.linspace(1.5, 3, 9), "scattered": True, **NEAR}
    assert ds.compare_values("hard", 2, np.ones(9, complex), **beside).hint is None
    assert ds.compare_values("hard", 2, 1 + 0.07 * noise(9), **beside).hint is None
    assert "total field" in ds.compare_values("hard", 2, 1 + 0.01 * noise(9), **beside).hint


def test_no_factor_is_fitted_to_what_rounding_leaves_of_a_component():
    places = {"x": np.linspace(-2, 2, 12), "y": 1e-12, "z": 0.7}
    ey = 1e12 * ds.field("em", 2.3, **places).E[:, 1]
    assert ds.compare_values("em", 2.3, {"ey": ey}, **places, **NEAR).hint is None
    angles = {"theta": THETA, "phi": 1e-12}
    crossed = abs(1e12 * ds.far_field("em", 2.3, **angles).phi) ** 2
    result = ds.compare_values("em", 2.3, crossed, quantity="rcs", component="phi", **angles)
    assert result.hint.endswith("--polarization te")


def test_one_rough_value_earns_no_hint():
    sigma = ds.sigma("soft", 1)
    assert "the problem soft" in ds.compare_values("hard", 1, sigma).hint
    assert ds.compare_values("hard", 1, 1.01 * sigma).hint is None


def test_a_change_of_unit_must_explain_h_and_not_hide_it():
    places = {"x": np.linspace(-2, 2, 12), "z": 0.7}
    values = {"ex": ds.field("em", 2.3, **places).E[:, 0], "hx": 0.1 * noise(12)}
    result = ds.compare_values("em", 2.3, values, h_unit="V/m", **places, **NEAR)
    assert not result.passed and result.hint is None


def test_zeros_fail_for_a_field_that_is_weak_but_there():
    places = {"z": np.linspace(2, 9, 5), "scattered": True}
    u = ds.field("hard", 1e-9, **places)
    assert not ds.compare_values("hard", 1e-9, 0 * u, **places, **NEAR)
    assert ds.compare_values("hard", 1e-9, u * (1 + 1e-4 * noise(5)), **places, **NEAR)


def test_a_wave_that_is_not_scattered_beside_one_that_is():
    wave = {"incidence": [["0deg"], ["90deg"]], "z": [1, 2, 3], "scattered": True}
    assert ds.compare_values("hard", 2, ds.field("hard", 2, **wave) + 1e-7, **wave, **NEAR)


@pytest.mark.parametrize("ka, size, rtol", [(1e-60, 1e99, 0.1), (2, 1e-300, 0.1), (2, 1, 0)])
def test_extreme_values_fail_without_a_fault(ka, size, rtol):
    values = size * noise(19)
    assert not ds.compare_values("hard", ka, values, theta=THETA, rtol=rtol, **FAR)
    assert not ds.compare_values("hard", ka, values.real, theta=THETA, rtol=rtol, quantity="rcs")


# The rim, and the scale of a map

PLACES = np.random.default_rng(1).uniform(-2, 2, (3, 40))
RIM = np.array([np.cos([0.486, 0.495]), np.sin([0.486, 0.495]), [0, 0]])


@pytest.mark.parametrize("count", [2, 30])
@pytest.mark.parametrize("distance", [1e-8, 1e-4])
def test_rows_beside_the_rim_do_not_set_the_scale_of_the_others(count, distance):
    beside = np.array([np.full(count, 1 + distance), np.zeros(count), np.full(count, distance)])
    x, y, z = np.hstack([beside, PLACES])
    ex = ds.field("em", 2.3, x, y, z).E[:, 0]
    options = {"x": x, "y": y, "z": z, "rtol": 0.05, **NEAR}
    wrong = np.where(np.arange(len(x)) < count, 1, 1.3)
    assert not ds.compare_values("em", 2.3, {"ex": ex * wrong}, **options)
    assert ds.compare_values("em", 2.3, {"ex": ex * (1 + 0.03 * noise(len(x)))}, **options)


def test_a_few_strong_rows_do_not_set_the_scale_of_the_others():
    z = np.r_[0.1, 0.2, np.linspace(2000, 3000, 40)]
    u = ds.field("soft", 2, z=z, scattered=True)
    options = {"z": z, "scattered": True, **NEAR}
    assert not ds.compare_values("soft", 2, np.where(z < 1, u, 0), **options)
    assert ds.compare_values("soft", 2, u * (1 + 9e-4 * noise(42)), **options)


def test_a_total_field_that_is_mostly_weak_is_not_judged_finer_than_the_incident_wave():
    places = {"x": np.linspace(-0.8, 0.8, 30), "z": np.r_[-0.5, -0.6, np.full(28, 1e-4)]}
    u = ds.field("soft", 2, **places)
    assert ds.compare_values("soft", 2, u + 5e-4 * noise(30), **places, **NEAR)


WRITERS = {
    "single precision": lambda x: f"{np.float32(x):.9g}",
    "single precision, as a double": lambda x: repr(float(np.float32(x))),
    "six digits": "{:.6g}".format,
    "four decimals": "{:.4f}".format,
}


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("radius", [1, 50])
def test_a_node_within_its_rounding_of_the_rim_is_on_it(report, refusal, writer, radius):
    written = np.vectorize(WRITERS[writer])(radius * np.hstack([RIM, PLACES]))
    ex = np.r_[4 + 1j, 5 - 2j, ds.field("em", 2.3, *written[:, 2:].astype(float) / radius).E[:, 0]]
    content = table("x (mm),y (mm),z (mm),ex", *written, ex)
    line = f"em --ka 2.3 --radius {radius}mm --time-factor physics --face lit"
    assert "on the rim" in refusal(content, line)
    found = report(content, f"{line} --mask")
    assert found["passed"] and found["masked"] == 2


def test_a_scalar_at_a_rounded_node_may_be_that_of_the_rim_or_of_the_point():
    rim = np.array([np.cos([0.3, 0.5]), np.sin([0.3, 0.5]), [0, 0]])
    x, y, z = np.hstack([rim, PLACES]).round(5)
    as_written = ds.field("hard", 2.3, x, y, z, face="lit")
    on_rim = np.r_[ds.field("hard", 2.3, *rim), as_written[2:]]
    options = {"x": x, "y": y, "z": z, "face": "lit", "rtol": 1e-4, **NEAR}
    assert abs(on_rim - as_written).max() > 5e-4
    assert ds.compare_values("hard", 2.3, on_rim, **options)
    assert ds.compare_values("hard", 2.3, as_written, **options)


@pytest.mark.parametrize("x, y", [("0.23", "0.973"), ("1.000000001", "0"), ("0.9999", "0")])
def test_a_point_that_was_chosen_beside_the_rim_is_judged(x, y):
    assert not ds.compare_values("em", 2, {"ex": 0.5j}, x=x, y=y, face="lit", **NEAR)


# Hints for a real solver


def test_a_rough_solver_gets_the_hint_with_the_error_that_is_left():
    f = (ds.far_field("soft", 2.3, THETA) * (1.02 + 0.002 * noise(19))).conj()
    hint = ds.compare_values("soft", 2.3, f, theta=THETA, **FAR).hint
    left = ds.compare_values("soft", 2.3, f.conj(), theta=THETA, **FAR).max_error
    assert hint.endswith(f"largest error of {left:#.2g}: pass --time-factor engineering")


@pytest.mark.parametrize("error", [0.1, 0.27])
def test_a_factor_is_named_only_if_it_leaves_little(error):
    z = np.linspace(1, 9, 40)
    u = 100 * ds.field("soft", 3, z=z) * (1 + error * noise(40))
    assert (ds.compare_values("soft", 3, u, z=z, **NEAR).hint is None) == (error > 0.2)


def test_a_change_is_not_named_if_the_solvers_own_error_outweighs_it():
    wave = {"theta": THETA, "phi": np.pi / 4, "incidence": 0.1}
    values = 1.13 * ds.rcs("em", 4, polarization="tm", **wave)
    assert (
        ds.compare_values("em", 4, values, quantity="rcs", polarization="te", **wave).hint is None
    )


def test_a_change_that_only_helps_a_little_is_not_named():
    f = ds.far_field("soft", 2.3, THETA)
    rough = 1.5 * (f + 0.06 * abs(f).max() * noise(19))
    assert ds.compare_values("soft", 2.3, rough, theta=THETA, **FAR).hint is None


@pytest.mark.parametrize("seed", range(4))
def test_of_two_explanations_that_fit_alike_the_shorter_is_taken(seed):
    f = 3.9 * ds.far_field("hard", 0.1, THETA) * (1 + 0.004 * noise(19, seed))
    hint = ds.compare_values("hard", 0.1, f, theta=THETA, rtol=0.02, **FAR).hint
    assert "--amplitude=3.9" in hint and "--time-factor" not in hint


@pytest.mark.parametrize("quantity", ["far-field", "rcs"])
def test_a_diameter_for_a_radius_is_named_for_a_far_field_as_for_its_power(quantity):
    f = 0.05 * ds.far_field("hard", None, THETA, radius=0.05, wavelength=0.1)
    wave = {"theta": THETA, "radius": 0.1, "wavelength": 0.1, **FAR, "quantity": quantity}
    hint = ds.compare_values("hard", values=f, **wave).hint
    assert hint.endswith("a diameter may have been taken for a radius; pass --radius 0.05")


def test_a_solvers_own_conjugate_ka(report, refusal):
    f = ds.far_field("soft", 2.3 + 0.5j, THETA).conj()
    content, line = (
        table("ka,theta (rad),f", "2.3-0.5j", THETA, f),
        "soft --time-factor engineering",
    )
    assert report(content, line)["hint"].endswith("pass --conjugate-ka")
    assert report(content, f"{line} --conjugate-ka")["rows"][0]["ka_im"] == "0.5"
    wave = {"theta": THETA, "quantity": "far-field", "time_factor": "engineering"}
    assert ds.compare_values("soft", 2.3 - 0.5j, f, conjugate_ka=True, **wave)
    hint = ds.compare_values("soft", 2.3 + 0.5j, f, conjugate_ka=True, **wave).hint
    assert hint.endswith("drop --conjugate-ka")
    assert "is for far-field" in refusal("ka,sigma\n1,1\n", "soft --conjugate-ka")


COMSOL = "hard --radius 50mm --speed 343 --quantity field --time-factor physics"


def comsol(*kilohertz):
    x, z = np.linspace(-60, 60, 9), 40
    wave = {"radius": 0.05, "speed": 343, "x": x / 1000, "z": z / 1000}
    fields = (ds.field("hard", frequency=1000 * f, **wave) for f in kilohertz)
    labels = "".join(f",acpr.p_t (Pa) @ freq={f}" for f in kilohertz)
    return table(f"% Version,COMSOL 6.2\n% Length unit,mm\n% x,y,z{labels}", x, 0, z, *fields)


@pytest.mark.parametrize("kilohertz", [(4,), (2.5, 4)])
def test_comsols_frequency_is_in_the_unit_of_its_study(report, kilohertz):
    found = report(content := comsol(*kilohertz), COMSOL)
    assert found["hint"].endswith("pass --column frequency=freq:kHz")
    assert "Hz, which is assumed" in found["notes"][0]
    assert not [x for x in found["notes"] if "Hz'" in x or "[Hz]" in x]
    for column in ("freq", 4):
        assert report(content, f"{COMSOL} --column frequency={column}:kHz")["passed"]


def test_an_option_settles_that_unit_and_no_other_frequency(report, refusal):
    assert report(comsol(4), f"{COMSOL} --frequency 4kHz")["passed"]
    assert "drop --frequency" in refusal(comsol(4), f"{COMSOL} --frequency 5kHz")
    assert "drop --frequency" in refusal(comsol(2.5, 4), f"{COMSOL} --frequency 4kHz")


@pytest.mark.parametrize("column", ["x=4", "x=5", "frequency=4", "mesh=5", "frequency=4:GHz"])
def test_a_wrong_column_among_several_frequencies_is_bad_input(refusal, column):
    assert refusal(comsol(2.5, 4), f"{COMSOL} --column {column}")


# Convergence

DEGREES = np.arange(0, 181, 10)
STUDY = "soft --ka 2.3 --time-factor physics --column mesh=h --rtol 0.05"


def study(*meshes):
    """A table from the size, the angles and the relative errors of each mesh."""
    parts = (
        table("", size, theta, ds.far_field("soft", 2.3, np.radians(theta)) * (1 + error))
        for size, theta, error in meshes
    )
    return "h,theta,f" + "".join(parts)


@pytest.mark.parametrize(
    "finest, cause",
    [
        (DEGREES[:2], "the finer lacks 17 of the coarser's rows, such as that of line 4"),
        (DEGREES[:-1], "the finer lacks 1 of"),
        (np.array([5, 95, 175]), "the finer has only 3 rows"),
        (np.arange(40), "theta runs from 0 to 180 in the coarser, and from 0 to 39 in the finer"),
    ],
)
def test_a_finest_mesh_that_is_cut_short_has_no_order(report, refusal, finest, cause):
    content = study((0.2, DEGREES, 0.02), (0.1, finest, 0.01))
    assert cause in refusal(content, f"{STUDY} --min-order 0.9")
    found = report(content, STUDY)
    assert found["meshes"][1]["order"] is None and cause in found["notes"][-1]


def test_meshes_may_have_points_of_their_own(report):
    content = study((0.2, DEGREES, 0.02), (0.1, np.linspace(0, 178, 50), 0.01))
    assert report(content, f"{STUDY} --min-order 0.9")["passed"]


def test_a_finest_mesh_without_values_is_refused(refusal):
    cause = "the finest mesh has no value to compare, with mesh = 0.1"
    content = study((0.4, DEGREES, 0.04), (0.2, DEGREES, 0.02)) + table("", 0.1, DEGREES, "nan")
    assert cause in refusal(content, f"{STUDY} --skip-missing --min-order 0.9")
    powers = "h,ka,sigma\n0.4,2,1.75\n0.2,2,1.8\n0.1,2,nan\n"
    assert cause in refusal(powers, "soft --column mesh=h --skip-missing --rtol 0.1")
    with pytest.raises(ds.InputError, match="with unknowns = 900"):
        ds.compare_values("soft", 2, [1.8, np.nan], unknowns=[100, 900], skip_missing=True)


@pytest.mark.parametrize("spelling", ["0.09999999999999999", "0.10000000149"])
def test_a_size_that_is_written_in_two_ways_is_one_mesh(report, spelling):
    content = study((0.2, DEGREES, 0.01), (0.1, DEGREES[:9], 0.01), (spelling, DEGREES[9:], 0.005))
    found = report(content, f"{STUDY} --min-order 0.9")
    assert not found["passed"] and [x["mesh"] for x in found["meshes"]] == ["0.2", "0.1"]


@pytest.mark.parametrize(
    "size, error, cause", [(0.1001, 0.0101, "less than 5%"), (0.2, -1, "is 0")]
)
def test_a_coarser_mesh_that_shows_nothing_gives_no_order(refusal, size, error, cause):
    content = study((size, DEGREES, error), (0.1, DEGREES, 0.01))
    assert cause in refusal(content, f"{STUDY} --min-order 0.9")


def test_the_rms_order_may_be_judged_in_place_of_that_of_the_largest_error():
    sizes, theta = np.array([[0.4], [0.1]]), np.linspace(0, 0.1, 400)
    f = ds.far_field("soft", 2.3, theta)
    errors = 0.01 * np.where(theta == 0, np.sqrt(sizes), sizes)
    options = {"theta": theta, "mesh": sizes, "rtol": 0.01, "min_order": 0.8, **FAR}
    result = ds.compare_values("soft", 2.3, f + abs(f[0]) * errors, **options)
    rms = np.sqrt((errors**2).mean(axis=1))
    assert result.meshes[1].order == pytest.approx(0.5)
    assert result.meshes[1].rms_order == pytest.approx(np.log(rms[0] / rms[1]) / np.log(4))
    assert result.summary()[-1].startswith("FAILED: the order is below 0.8")
    assert "--order-of rms" in result.summary()[-1]
    assert ds.compare_values("soft", 2.3, f + abs(f[0]) * errors, order_of="rms", **options)
    strict = ds.compare_values("soft", 2.3, f + abs(f[0]) * errors, **options | {"min_order": 2})
    assert "--order-of" not in strict.summary()[-1]
    mesh = pickle.loads(pickle.dumps(result)).meshes[1]
    assert len(mesh) == 5 and mesh.rms_order == result.meshes[1].rms_order


# Files of another kind


@pytest.mark.parametrize("header", ["ka,purcell", "ka,eigenvalue", "temperature,sigma"])
def test_a_file_of_another_kind_is_bad_input(refusal, header):
    assert "--column" in refusal(f"{header}\n3.59,0.68\n1.91,0.93\n1.5,1.94\n", "hard")


def test_an_unknown_name_still_serves_for_values_that_are_near_or_chosen(report):
    assert not report("ka,run_b\n1,0.085\n", "hard")["passed"]
    assert not report("ka,run_b\n1,5\n", "hard --column value=2")["passed"]
    assert not report("ka,result\n1,5\n", "hard")["passed"]


def test_repeated_points_with_a_column_of_sizes_get_a_suggestion(report, refusal):
    content = study((0.2, DEGREES, 0.02), (0.1, DEGREES, 0.01))
    line = "soft --ka 2.3 --time-factor physics"
    assert report(content, line)["hint"].endswith("pass --column mesh=h")
    assert report(content, f"{line} --rtol 0.1")["notes"][-1].endswith("pass --column mesh=h")
    assert "--column mesh=h" in refusal(content, f"{line} --min-order 1")
    assert "unknowns=dofs" in report("dofs,ka,sigma\n100,2,1.7\n400,2,1.8\n", "soft")["hint"]
    assert report("run,ka,sigma\n1,1,1.6\n2,2,1.9\n", "soft")["hint"] is None


@pytest.mark.parametrize("place, limit", [("z", "1000 for near fields"), ("theta", "1e9")])
def test_a_size_past_the_limit_of_its_quantity_is_refused_with_its_line(refusal, place, limit):
    message = refusal(
        f"ka,{place},u\n1,10,1+2j\n1e12,10,1+2j\n",
        "soft --time-factor physics" + " --x 0 --y 0" * (place == "z"),
    )
    assert message.startswith("line 3: ka must") and limit in message
