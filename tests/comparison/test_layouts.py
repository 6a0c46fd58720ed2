"""Regions, faces, magnitudes alone, cylindrical components, and several files as meshes."""

import io
import json

import numpy as np
import pytest

import diffraction_sym as ds

KA = 1.9
FIELD = f"--ka {KA} --quantity field --time-factor physics"
RANDOM = np.random.default_rng(5)
RHO, PHI, Z = RANDOM.uniform(0.1, 2, 12), RANDOM.uniform(0, 360, 12), RANDOM.uniform(0.3, 2, 12)
COS, SIN = np.cos(np.radians(PHI)), np.sin(np.radians(PHI))
X, Y = RHO * COS, RHO * SIN


def table(**columns):
    """A CSV, in which a complex column has its two parts."""
    cells = {}
    for name, x in zip(columns, np.broadcast_arrays(*columns.values()), strict=True):
        cells |= {f"{name}_re": x.real, f"{name}_im": x.imag} if np.iscomplexobj(x) else {name: x}
    rows = zip(*(x.tolist() for x in cells.values()), strict=True)
    return "".join(",".join(map(str, row)) + "\n" for row in [cells, *rows])


def test_a_region_leaves_out_an_absorbing_layer_and_the_rim_and_counts_them(report):
    x = np.array([0.5, 0.95, 1.1, 1.5, 2, 2.5, 3])
    u = ds.field("soft", KA, x, scattered=True)
    u[[1, 5, 6]] = 5, np.nan, 1e200
    text, line = table(x=x, y=0, z=0, u=u), f"soft {FIELD} --scattered"
    found = report(text, f"{line} --max-distance 2 --rim-margin 0.1")
    assert found["passed"] and [row["x"] for row in found["rows"]] == ["0.5", "1.1", "1.5", "2"]
    assert (found["left_out"], found["max_distance"], found["rim_margin"]) == (3, "2", "0.1")
    assert "2 further than --max-distance and 1 within --rim-margin" in found["notes"][-1]
    assert not report(text, f"{line} --max-distance 2")["passed"]


def test_a_region_is_in_the_unit_of_the_points():
    x = np.array([0.02, 0.049, 0.2])
    u = ds.field("hard", 2, x, z=0.001, radius=0.05) * [1, 2, 2]
    given = {"x": x, "z": 0.001, "radius": 0.05, "quantity": "field", "time_factor": "physics"}
    result = ds.compare_values("hard", 2, u, max_distance="10cm", rim_margin=0.002, **given)
    assert result.passed and result.left_out == 2 and "2 left out" in result.summary()[-1]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (f"{FIELD} --max-distance 0.01", "no row is left"),
        (f"{FIELD} --rim-margin -1", "0 or more"),
        (f"{FIELD} --rim-margin 1mm", "in radii unless"),
        (f"{FIELD} --phi 3", "for far fields"),
        (f"{FIELD} --column rho=z --column x=x --column z=y", "both rho and x"),
        (f"{FIELD} --column face=x --column x=y --y 0", "line 2: '"),
        (f"{FIELD} --mesh-sizes 1,2", "one size for each file"),
    ],
)
def test_a_layout_that_makes_no_sense_is_refused(refusal, options, cause):
    assert cause in refusal(
        table(x=X, y=Y, z=Z, u=ds.field("soft", KA, X, Y, Z)), f"soft {options}"
    )


def test_a_region_is_refused_for_a_quantity_that_has_no_points(refusal):
    assert "--max-distance is for field or surface" in refusal(
        "ka,sigma\n1,2\n", "soft --max-distance 2"
    )


def both_faces(names):
    x = np.linspace(0.1, 0.8, 4)
    u = np.concatenate([ds.field("hard", KA, x, face=face) for face in ("+z", "-z")])
    return {"x": np.tile(x, 2), "y": 0, "z": 0, "side": np.repeat(names, 4), "u": u}


@pytest.mark.parametrize("names", [("+z", "-z"), ("Shadow", "lit"), (1.0, -1.0), ("+", "-")])
def test_one_file_may_hold_both_faces(report, names):
    line = f"hard {FIELD} --column face=side"
    found = report(table(**both_faces(names)), line)
    assert found["passed"] and found["rows"][0]["face"] in ("+z", "shadow")
    assert not report(table(**both_faces(names[::-1])), line)["passed"]


def test_words_for_faces_are_found_by_name_but_numbers_are_not(report, refusal):
    assert report(table(**both_faces(("+z", "-z"))), f"hard {FIELD}")["passed"]
    assert "give the face" in refusal(table(**both_faces((1, -1))), f"hard {FIELD}")


def test_a_node_that_is_rounded_off_the_plane_stays_on_its_own_face():
    given = both_faces(("+z", "-z"))
    given = {"x": given["x"], "z": 1e-12, "face": given["side"], "values": given["u"]}
    assert ds.compare_values("hard", KA, quantity="field", time_factor="physics", **given)


def test_magnitudes_need_no_time_factor_and_are_said_to_be_alone(run, saved, report):
    sizes = abs(ds.field("soft", KA, X, Y, Z))
    out = run("compare", "soft", saved(table(x=X, y=Y, z=Z, abs=sizes)), *FIELD.split()[:4]).out
    assert "magnitude of the total field" in out and "passed: 12 of 12" in out
    found = report(table(x=X, y=Y, z=Z, abs=3 * sizes), f"soft --ka {KA}")
    assert found["hint"].endswith("--amplitude=3") and found["part"] == "magnitude"
    assert found["time_factor"] is None


def test_a_column_that_may_be_the_phase_is_not_dropped(report, refusal):
    u = ds.field("soft", KA, X, Y, Z)
    text = table(x=X, y=Y, z=Z, abs=abs(u), lag=np.angle(u))
    assert "--column magnitude=4" in refusal(text, f"soft {FIELD}")
    assert report(text, f"soft {FIELD} --column magnitude=4")["passed"]


def test_the_magnitude_of_a_whole_vector(report):
    E, H = (np.linalg.norm(x, axis=1) for x in vars(ds.field("em", KA, X, Y, Z)).values())
    line = f"em --ka {KA} --quantity field --h-unit V/m"
    assert report(table(x=X, y=Y, z=Z, normE=E, normH=H), line)["passed"]
    assert not report(table(x=X, y=Y, z=Z, normE=H, normH=E), line)["passed"]
    given = {"x": X, "y": Y, "z": Z, "quantity": "field", "magnitudes": True}
    assert ds.compare_values("em", KA, E, **given) and not ds.compare_values("em", KA, H, **given)
    f = ds.far_field("em", KA, [0, 1, 2], 1)
    pattern = {"theta": [0, 1, 2], "phi": 1, "quantity": "far-field", "magnitudes": True}
    assert ds.compare_values("em", KA, np.hypot(abs(f.theta), abs(f.phi)), **pattern)


def test_a_norm_beside_complex_components_is_not_compared(report):
    E = ds.field("em", KA, X, Y, Z).E
    found = report(table(x=X, y=Y, z=Z, ex=E[:, 0], normE=7), f"em {FIELD}")
    assert found["passed"] and "not compared: ['normE']" in found["notes"]


def cylindrical(E):
    return E[:, 0] * COS + E[:, 1] * SIN, E[:, 1] * COS - E[:, 0] * SIN, E[:, 2]


@pytest.mark.parametrize(
    "points", [{"rho": RHO, "phi": PHI}, {"r": RHO, "phi": PHI}, {"x": X, "y": Y}]
)
def test_cylindrical_components(report, points):
    radial, around, up = cylindrical(
        ds.field("em", KA, X, Y, Z, incidence=0.4, polarization="te").E
    )
    line = f"em {FIELD} --incidence 0.4rad --polarization te"
    assert report(table(**points, z=Z, Er=radial, Ephi=around, Ez=up), line)["passed"]
    swapped = report(table(**points, z=Z, Erho=around, Ephi=radial, Ez=up), line)
    assert "erho and ephi swapped" in swapped["hint"]


def test_greek_letters_name_cylindrical_components_too(report):
    radial, around, _ = cylindrical(ds.field("em", KA, X, Y, Z).E)
    text = table(rho=RHO, phi=PHI, z=Z, Erho=2 * radial, Ephi=around)
    greek = text.replace("rho", "\N{GREEK SMALL LETTER RHO}")
    assert report(greek, f"em {FIELD}")["rows"] == report(text, f"em {FIELD}")["rows"]


def test_phi_may_be_left_out_only_where_nothing_depends_on_it(report, refusal):
    assert report(table(r=RHO, z=Z, p=ds.field("hard", KA, RHO, 0, Z)), f"hard {FIELD}")["passed"]
    fields = ds.source("em", KA, at=(0, 0, 3), electric=(0, 0, 1)).field(X, Y, Z)
    text = table(r=RHO, z=Z, Er=cylindrical(fields.E)[0], Hphi=cylindrical(fields.H)[1])
    assert report(text, f"em {FIELD} --h-unit V/m --at 0,0,3 --electric 0,0,1")["passed"]
    for excitation in ("", "--at 0,0,3 --electric 1,0,0", "--at 1,0,3 --electric 0,0,1"):
        assert "pass --phi" in refusal(text, f"em {FIELD} --h-unit V/m {excitation}")


def test_spherical_components_are_not_taken_for_cylindrical_ones(refusal):
    text = table(x=X, y=Y, z=Z, Er=1j, Etheta=1j, Ephi=1j)
    assert "no columns are named" in refusal(text, f"em {FIELD}")


def mesh(h, count, unit=1):
    x = np.linspace(0, 2, count)
    u = ds.field("soft", KA, x, 0, 1) * (1 + 0.01 * h**2)
    return table(x=x * unit, y=0, z=unit, u=u)


def study(*texts, **options):
    return ds.compare("soft", [*map(io.StringIO, texts)], ka=KA, time_factor="physics", **options)


def test_several_files_are_the_meshes_of_one_study(run, tmp_path):
    paths = [tmp_path / f"{h}.csv" for h in (0.25, 1, 0.5)]
    for path, h, count in zip(paths, (0.25, 1, 0.5), (80, 5, 20), strict=True):
        path.write_text(mesh(h, count))
    for options, name in ((["--mesh-sizes", "0.25,1,0.5"], "mesh"), ([], "unknowns")):
        status, out, _ = run("compare", "soft", *paths, *FIELD.split(), *options, "--format=json")
        found = json.loads(out)
        assert status == 0 and [x["order"] for x in found["meshes"]] == [None, "2.00", "2.00"]
        assert f"{name} = {found['meshes'][0][name]} is {str(paths[1])!r}" in found["notes"]


def test_files_may_differ_in_their_units():
    in_mm = mesh(0.5, 9, 50).replace("x,y,z", "x (mm),y (mm),z (mm)")
    result = study(mesh(1, 9, 0.05), in_mm, radius=0.05, mesh_sizes=[1, 0.5], rtol=0.003)
    assert result.passed and result.meshes[-1].order == pytest.approx(2, rel=1e-6)


@pytest.mark.parametrize(
    ("texts", "options", "cause"),
    [
        ((mesh(1, 9), mesh(0.5, 9)), {}, "give --mesh-sizes"),
        ((mesh(1, 9), mesh(0.5, 9)), {"mesh_sizes": [1, 1]}, "the same size"),
        ((mesh(1, 9), mesh(0.5, 9)), {"mesh_sizes": [1, 0]}, "more than 0"),
        ((mesh(1, 9), "ka,sigma\n1.9,1.8\n"), {}, "differ in their quantity"),
        ((mesh(1, 9), mesh(0.5, 19) + "1,0,1,nan,0\n"), {}, "the input: line 21: the value is"),
        ((), {}, "no file"),
    ],
)
def test_files_that_make_no_study_are_refused(texts, options, cause):
    with pytest.raises(ds.InputError, match=cause):
        study(*texts, **options)
