"""Exact complex fields, laid out as solvers lay them out, pass; and spoiled ones fail."""

import io
import json
import re
from itertools import product

import numpy as np
import pytest

import diffraction_sym as ds

A, HERTZ, IMPEDANCE = 0.04, 4e9, 376.730313412
THETA, PHI = np.array([*product([0, 35, 80, 150], [0, 50, 200])], float).T
X, Y, Z = np.array([*product([-0.05, 0.01], [0.02], [-0.03, 0.01, 0.06])]).T
POINTS, MILLIMETRES = (X, Y, Z), (1000 * X, 1000 * Y, 1000 * Z)
WAVE = {"radius": A, "incidence": "30deg", "polarization": "tm", "radar": True}
SOUND = {"radius": A, "incidence": "30deg", "speed": 343}
EM = f"em --radius {A} --incidence 30 --polarization tm --radar"
FAR = f"{EM} --frequency 4GHz --quantity far-field"
NEAR = f"{EM} --frequency 4GHz --quantity field"
HARD = f"hard --radius {A} --incidence 30 --speed 343"
ENGINEERING, PHYSICS = " --time-factor engineering", " --time-factor physics"


def far(frequency=HERTZ):
    """r E along theta and phi, in exp(+j omega t)."""
    f = ds.far_field("em", None, *np.radians([THETA, PHI]), frequency=frequency, **WAVE)
    return A * np.conj([f.theta, f.phi])


def cartesian():
    (t, p), (along, across) = np.radians([THETA, PHI]), far()
    flat = along * np.cos(t)
    x, y = flat * np.cos(p) - across * np.sin(p), flat * np.sin(p) + across * np.cos(p)
    return x, y, -along * np.sin(t)


def near(**more):
    """E, and H in A/m, in exp(+j omega t)."""
    found = ds.field("em", None, *POINTS, frequency=HERTZ, **WAVE, **more)
    return found.E.T.conj(), found.H.T.conj() / IMPEDANCE


def pressure(frequency=4000, **more):
    return ds.field("hard", None, *POINTS, frequency=frequency, **SOUND, **more).conj()


def scalar_far():
    return A * ds.far_field("hard", None, *np.radians([THETA, PHI]), frequency=4000, **SOUND)


def parts(fields):
    return [part for x in fields for part in (x.real, x.imag)]


def polar(fields, size=abs, degrees=True):
    return [part for x in fields for part in (size(x), np.angle(x, degrees))]


def level(x):
    return 20 * np.log10(np.maximum(abs(x), 1e-30))


def rows(*columns, separator=",", cell="{:.10g}"):
    lines = zip(*np.broadcast_arrays(*columns), strict=True)
    return "\n" + "".join(separator.join(map(cell.format, x)) + "\n" for x in lines)


def spaced(*columns):
    return rows(*columns, separator="", cell="{:17.9E}")


def over(*words, width=17):
    return "".join(x.center(width) for x in words).rstrip()


def nec_block(frequency):
    gains = level(np.hypot(*abs(far(frequency))) * np.sqrt(4 * np.pi) * frequency / 299792458)
    return (
        f"      ----- FREQUENCY -----\n    FREQUENCY : {frequency / 1e6:.4E} MHz\n\n"
        "  PLANE WAVE - THETA:   30.00 deg, PHI:    0.00 deg, ETA=   0.00 DEG\n\n"
        "   SEG    X     Y     Z    REAL  IMAGINARY\n     1   0.0   0.0   0.1   2E-5  3E-5\n\n"
        "      ---- NEAR ELECTRIC FIELDS ----\n"
        + over("--- LOCATION ---", width=51)
        + " " * 17
        + over("--- EX ---", "--- EY ---", "--- EZ ---", width=34)
        + f"\n{over(*'XYZ', *['MAGNITUDE', 'PHASE'] * 3)}"
        + f"\n{over(*['METERS'] * 3, *['VOLTS/M', 'DEGREES'] * 3)}"
        + spaced(
            *POINTS, *polar(ds.field("em", None, *POINTS, frequency=frequency, **WAVE).E.T.conj())
        )
        + "\n      ---- RADIATION PATTERNS ----\n\n"
        + over("-- ANGLES --", "-- POWER GAINS --", "-- E(THETA) --", "-- E(PHI) --", width=34)
        + f"\n{over('THETA', 'PHI', 'MAJOR', 'TOTAL', *['MAGNITUDE', 'PHASE'] * 2)}"
        + f"\n{over('DEGREES', 'DEGREES', 'DB', 'DB', *['VOLTS/M', 'DEGREES'] * 2)}"
        + spaced(THETA, PHI, -999.99, gains, *polar(far(frequency)))
    )


def nec():
    return "  NUMERICAL CODE\n\n" + nec_block(3e9) + nec_block(4e9) + "\n  RUN TIME: 0 msec\n"


def nec_near(vector, values, unit):
    """A near field in the narrow columns of the Fortran program."""
    top = (
        " " * 12 + "-  LOCATION  -" + " " * 6 + "".join(f"{'':15}-  {vector}{x}  -" for x in "XYZ")
    )
    names = "".join(f"{x:>11}" for x in "XYZ")[2:] + " " * 4 + "      MAGNITUDE   PHASE" * 3
    units = "     METERS" * 3 + "   " + f"{unit:>13}   DEGREES" * 3
    row = "  " + "{:11.4f}" * 3 + " " + "{:13.6E}{:10.4f}" * 3 + "\n"
    body = "".join(map(row.format, *POINTS, *polar(values)))
    kind = "ELECTRIC" if vector == "E" else "MAGNETIC"
    return f"\n{'':35}- - - NEAR {kind} FIELDS - - -\n\n{top}\n{names}\n{units}\n{body}"


def nec_both():
    return nec_near("E", near()[0], "VOLTS/M") + nec_near("H", near()[1], "AMPS/M")


def feko_out():
    return (
        " Frequency in Hz:   FREQ =  4.00000E+09\n"
        " Direction of incidence:  THETA =   30.00  PHI =   20.00\n\n"
        "   VALUES OF THE SCATTERED ELECTRIC FIELD STRENGTH IN THE FAR FIELD in V\n\n"
        + over("LOCATION", "ETHETA", "EPHI", width=34)
        + f"\n{over('THETA', 'PHI', *['magn.', 'phase'] * 2)}"
        + spaced(THETA, PHI + 20, *polar(far()))
        + "\n  Gain is a factor of 1.00000E+00 larger than directivity\n"
    )


def feko_hfe():
    """The wave is turned by 90 degrees about the axis, and so are the points and the vectors."""
    (hx, hy, hz), names = near()[1], [f'"{p}(H{x})"' for x in "xyz" for p in ("Re", "Im")]
    return (
        "##File Type: Magnetic Near Field\n#Frequency: 4.0E+09\n#Coordinate System: Cartesian\n"
        f'#Incident Wave Direction: (30, 90)\n#  "X" "Y" "Z" {" ".join(names)}'
        + spaced(-Y, X, Z, *parts([-hy, hx, hz]))
    )


def comsol(labels, *fields):
    lines = zip(*MILLIMETRES, *fields, strict=True)
    body = "".join("   ".join(f"{x:.10g}" for x in line) + "\n" for line in lines).replace("j", "i")
    return f"% Version:  COMSOL 6.1\n% Length unit:  mm\n% x    y    z    {labels}\n{body}"


def one_cell(form):
    cells = map(form.format, scalar_far())
    return "theta phi f" + rows(THETA, PHI, [*cells], separator=" ", cell="{}")


def npz(**arrays):
    np.savez(file := io.BytesIO(), **arrays)
    return file.getvalue()


def savetxt(header, *columns):
    np.savetxt(file := io.StringIO(), np.transpose(columns), header=header)
    return file.getvalue()


PALACE = ",".join(f"r*{part}{{E_{x}}} (V)" for x in "xyz" for part in ("Re", "Im"))
CST = " ".join(f"{v}{x}{p} [{u}/m]" for v, u in ("EV", "HA") for p in ("Re", "Im") for x in "xyz")
NUMBERED = "".join(
    f"\n# {4 + 2 * j:02},{5 + 2 * j:02} real, imag E{x}" for j, x in enumerate("xyz")
)
SCALAR = f"{HARD} --frequency 4kHz --quantity far-field{PHYSICS}"
KINDS = {
    "Palace": (
        lambda: (
            f"f (GHz),exc,theta (deg.),phi (deg.),{PALACE}"
            + rows(4, 1, THETA, PHI, *parts(cartesian()))
        ),
        FAR,
    ),
    "HFSS, magnitude and phase": (
        lambda: (
            "Theta [deg],Phi [deg],mag(rETheta) [mV],ang_deg(rETheta) [],mag(rEPhi) [mV],"
            "ang_deg(rEPhi) []" + rows(THETA, PHI, *polar(1000 * far()))
        ),
        FAR + ENGINEERING,
    ),
    "HFSS, one cell": (
        lambda: "Theta [deg],Phi [deg],rETheta [V],rEPhi [V]" + rows(THETA, PHI, *far()),
        FAR + ENGINEERING,
    ),
    "HFSS, a column for each frequency": (
        lambda: (
            "Theta [deg],Phi [deg],"
            + ",".join(f"{p}(rEPhi) [V] - Freq='{f}GHz'" for f in (3, 4) for p in ("re", "im"))
            + rows(THETA, PHI, *parts([far(3e9)[1], far()[1]]))
        ),
        f"{EM} --quantity far-field{ENGINEERING}",
    ),
    "dB and radians": (
        lambda: (
            "theta,phi,Etheta_dB,Etheta_phase_rad,|E_phi| (dBV),arg(E_phi) [rad]"
            + rows(THETA, PHI, *polar(far(), level, False))
        ),
        FAR + ENGINEERING,
    ),
    "CST, an RCS with phases": (
        lambda: (
            "Theta [deg.]  Phi [deg.]  Abs(Theta)[dB(m^2)]  Phase(Theta)[deg.]"
            + spaced(THETA, PHI, *polar(far()[:1] * np.sqrt(4 * np.pi), level))
        ),
        FAR + ENGINEERING,
    ),
    "merged cells above the parts": (
        lambda: (
            "Run 7\n,,Etheta (V),,Ephi (V),\ntheta,phi,real,imag,real,imag"
            + rows(THETA, PHI, *parts(far()))
        ),
        FAR + ENGINEERING,
    ),
    "two lines of comments": (
        lambda: (
            f"#{over('', 'E_theta', 'E_phi', width=34)}\n#{over('theta', 'phi', *['Re', 'Im'] * 2)}"
            + spaced(THETA, PHI, *parts(far()))
        ),
        FAR + ENGINEERING,
    ),
    "a log with two frequencies": (nec, f"em --radius {A} --polarization tm --quantity far-field"),
    "the near field in that log": (nec, f"em --radius {A} --polarization tm --quantity field"),
    "the gains in that log": (nec, f"em --radius {A} --polarization tm"),
    "E in the narrow columns of a log": (nec_both, f"{NEAR} --component E"),
    "H in that log": (nec_both, f"{NEAR} --component H"),
    "FEKO's log": (feko_out, f"em --radius {A} --polarization tm --quantity far-field"),
    "an rcs from that field": (feko_out, f"em --radius {A} --polarization tm --quantity rcs"),
    "the rcs of one component": (
        feko_out,
        f"em --radius {A} --polarization tm --quantity rcs --component phi",
    ),
    "an rcs from magnitudes": (
        lambda: "theta,phi,Abs(Theta)[V/m],Abs(Phi)[V/m]" + rows(THETA, PHI, *abs(far())),
        f"{EM} --frequency 4GHz --quantity rcs",
    ),
    "FEKO's magnetic field": (feko_hfe, f"em --radius {A} --polarization tm --quantity field"),
    "CST, E and H": (
        lambda: (
            f"x [mm] y [mm] z [mm] {CST}\n{'-' * 90}"
            + spaced(*MILLIMETRES, *(p for x in near() for p in (*x.real, *x.imag)))
        ),
        NEAR + ENGINEERING,
    ),
    "HFSS, a vector": (
        lambda: (
            'Unit: "mm"\nComplex Vector data "<Ex,Ey,Ez>"'
            + spaced(*MILLIMETRES, *parts(near(scattered=True)[0]))
        ),
        f"{NEAR}{ENGINEERING} --scattered",
    ),
    "numbered comments": (
        lambda: f"# 1,2,3 x,y,z (mm){NUMBERED}" + spaced(*MILLIMETRES, *parts(near()[0])),
        NEAR + ENGINEERING,
    ),
    "H without a unit": (
        lambda: "x,y,z,hy_re,hy_im" + rows(*POINTS, *parts(near()[1][1:2])),
        f"{NEAR}{ENGINEERING} --h-unit A/m",
    ),
    "no header": (
        lambda: rows(X, Z, *polar(near()[0][2:])),
        f"{NEAR}{ENGINEERING} --y 20mm --component ez --column x=1 --column z=2 "
        "--column magnitude=3 --column phase=4:deg",
    ),
    "arrays": (lambda: npz(x=X, y=Y, z=Z, E=near()[0].T), NEAR + ENGINEERING),
    "COMSOL, two frequencies": (
        lambda: comsol(
            "acpr.p_t (Pa) @ freq=3000 acpr.p_t (Pa) @ freq=4000", pressure(3000), pressure()
        ),
        f"{HARD} --quantity field{ENGINEERING}",
    ),
    "COMSOL, total beside scattered": (
        lambda: comsol(
            "acpr.p_t (Pa) @ freq=4 kHz  acpr.p_s (Pa) @ freq=4 kHz",
            pressure(),
            pressure(scattered=True),
        ),
        f"{HARD} --quantity field{ENGINEERING} --scattered",
    ),
    "COMSOL's CSV": (
        lambda: re.sub(r":? {2,}", ",", comsol("acpr.p_t (Pa) @ freq=4000", pressure())),
        f"{HARD} --quantity field{ENGINEERING}",
    ),
    "units at the ends of names": (
        lambda: "x_m,y_m,z_m,p_re_mPa,p_im_mPa" + rows(*POINTS, *parts([1000 * pressure()])),
        f"{HARD} --frequency 4kHz --quantity field{ENGINEERING}",
    ),
    "a comment for each run of columns": (
        lambda: (
            "# columns 1-2: theta, phi\n# columns 3-4: Re, Im of Ephi"
            + spaced(THETA, PHI, *parts(far()[1:]))
        ),
        FAR + ENGINEERING,
    ),
    "the sign for an angle": (
        lambda: "theta,phi,|Ephi|,\N{ANGLE}Ephi" + rows(THETA, PHI, *polar(far()[1:])),
        FAR + ENGINEERING,
    ),
    "COMSOL, parts": (
        lambda: comsol("real(acpr.p_t) (Pa)  imag(acpr.p_t) (Pa)", *parts([2j * pressure()])),
        f"{HARD} --frequency 4kHz{ENGINEERING} --amplitude 2j",
    ),
    "a stated time factor": (
        lambda: (
            "# time dependence e^{+j\N{GREEK SMALL LETTER OMEGA}t}\nx,y,z,Re(p),Im(p)"
            + rows(*POINTS, *parts([pressure()]))
        ),
        f"{HARD} --frequency 4kHz --quantity field",
    ),
    "a scalar in one cell": (lambda: savetxt("theta phi f", THETA, PHI, scalar_far()), SCALAR),
    "any name": (
        lambda: "theta;phi;result" + rows(THETA, PHI, scalar_far(), separator=";"),
        SCALAR,
    ),
    "any name with parts": (
        lambda: "// >> phi, theta, Re(psi), Im(psi):" + spaced(PHI, THETA, *parts([scalar_far()])),
        SCALAR,
    ),
    "a name before the parts": (
        lambda: "theta,phi,farfield_re,farfield_im" + rows(THETA, PHI, *parts([scalar_far()])),
        SCALAR,
    ),
    "MATLAB's spaces": (lambda: one_cell("{0.real} + {0.imag}i").replace("+ -", "- "), SCALAR),
    "j before its factor": (lambda: one_cell("{0.real}+j{0.imag}").replace("+j-", "-j"), SCALAR),
    "C++'s pairs": (lambda: one_cell("({0.real},{0.imag})"), SCALAR),
    "f over a": (
        lambda: "theta,phi,Re(f),Im(f)" + rows(THETA, PHI, *parts([scalar_far() / A])),
        f"{SCALAR} --unit 1",
    ),
    "a target strength from f": (
        lambda: "theta,phi,re,im" + rows(THETA, PHI, *parts([3 * scalar_far()])),
        f"{HARD} --frequency 4kHz --quantity ts --amplitude 3",
    ),
    "a log of a scalar solver": (
        lambda: (
            "My solver 2.1\niteration residual\n1 0.5\n2 0.001\nFar field:\ntheta phi re im"
            + spaced(THETA, PHI, *parts([scalar_far()]))
            + "Finished in 3.2 s\n"
        ),
        SCALAR,
    ),
}


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_passes_only_for_its_disk(report, kind, monkeypatch):
    """The search for a hint is left out where the radius is wrong, since it takes the most time."""
    make, line = KINDS[kind]
    document = report(content := make(), f"{line} --rtol 1e-6")
    assert document["passed"] and document["hint"] is None
    monkeypatch.setattr("diffraction_sym.comparison.judging.verdict.find_hint", lambda *_: None)
    assert not report(content, line.replace(str(A), str(1.01 * A)))["passed"]


@pytest.mark.parametrize(
    "kind, count",
    [
        ("a log with two frequencies", 24),
        ("the near field in that log", 12),
        ("COMSOL, two frequencies", 12),
    ],
)
def test_every_block_is_compared(report, kind, count):
    assert len(report(KINDS[kind][0](), KINDS[kind][1])["rows"]) == count


def test_refusals_name_a_way_out_that_suits_the_file(refusal):
    assert "--component" in refusal(nec_both(), NEAR)
    assert "theta_re=3" in refusal(rows(THETA, PHI, *parts(far())), FAR)
    empty = "theta,phi,Re(Ephi),Im(Ephi)" + rows(THETA, PHI, 1, np.nan)
    assert "every value in column 4" in refusal(empty, FAR + ENGINEERING)


def test_records_are_compared_by_their_names():
    records = np.rec.fromarrays(far()[::-1], names="phi,theta")
    theta, phi = np.radians([THETA, PHI])
    options = {"quantity": "far-field", "time_factor": "engineering", "frequency": HERTZ, **WAVE}
    assert ds.compare_values("em", values=records, theta=theta, phi=phi, **options).passed


FAR_TABLE = "theta (\N{DEGREE SIGN}),phi,Re(Etheta),Im(Etheta),Re(Ephi),Im(Ephi)"
NEAR_TABLE = "x (\N{MICRO SIGN}m),y (um),z (um),ExRe [V/m],ExIm [V/m],HzRe [mA/m],HzIm [mA/m]"


@pytest.mark.parametrize("case", [str, str.lower, lambda x: x.upper().replace("\u039c", "U")])
@pytest.mark.parametrize(
    "separator, mark, encoding",
    [(";", ",", "utf-16"), ("\t", ",", "cp1252"), ("  ", ".", "utf-8-sig"), (" | ", ".", "utf-32")],
)
def test_another_dialect_gives_the_same(report, case, separator, mark, encoding):
    (e, h), places = near(), [1e6 * x for x in POINTS]
    files = {
        FAR: FAR_TABLE + rows(THETA, PHI, *parts(far())),
        NEAR: NEAR_TABLE + rows(*places, *parts([e[0], 1000 * h[2]])),
    }
    for line, clean in files.items():
        other = case(clean).replace(",", separator).replace(".", mark).replace("\n", "\r\n")
        expected, found = (report(x, line + ENGINEERING) for x in (clean, other.encode(encoding)))
        assert expected["passed"] and found["rows"] == expected["rows"]


@pytest.mark.parametrize(
    "command, same, more",
    [
        ("far-field em", "--ka 3 --polarization te --aperture", "--incidence 20 --theta -30:330:7"),
        ("far-field soft", "", "--ka 1,200 --theta 0,40"),
        ("far-field hard", "", "--ka 2,5+0.5j,3-1j --theta 0,40"),
        ("field em", "--ka 2 --aperture --scattered --face lit --mask", "--x 0:2:5 --z -1:1:3"),
        ("field hard", "--radius 2cm --speed 343 --mask", "--frequency 9kHz --y 0,3cm --z 0,1cm"),
    ],
)
def test_our_own_tables_read_back(run, report, command, same, more):
    own = (
        run(*f"{command} {same} {more}".split())
        .out.replace("  -  ", " nan ")
        .replace(" -\n", " nan\n")
    )
    quantity, problem = command.split()
    document = report(own, f"{problem} {same} --quantity {quantity} --rtol 1e-8")
    assert document["passed"] and document["time_factor"] == "physics"


def test_swapped_columns_get_the_options_that_read_them(report):
    content = FAR_TABLE + rows(THETA, PHI, *parts(-far()[::-1]))
    hint = report(content, FAR + ENGINEERING)["hint"]
    assert "theta and phi swapped" in hint and "--column theta_re=5" in hint
    assert report(content, FAR + ENGINEERING + hint.partition(": pass")[2])["passed"]


def test_columns_that_are_not_compared_are_named(report):
    document = report(KINDS["CST, E and H"][0](), f"{NEAR}{ENGINEERING} --component E")
    assert document["notes"][-1].startswith("not compared: ['HxRe [A/m]'")
    assert "ez_im" in document["worst"] and "hx_re" not in document["worst"]


def test_no_break_spaces_in_a_log(report):
    make, line = KINDS["FEKO's log"]
    assert report(make().replace(" ", "\N{NO-BREAK SPACE}"), line)["passed"]


def test_powers_come_first_and_say_how_to_compare_the_phases(report):
    power = 4 * np.pi * (abs(far()) ** 2).sum(axis=0)
    content = f"{FAR_TABLE},RCS (m^2)" + rows(THETA, PHI, *parts(1j * far()), power)
    document = report(content, f"{EM} --frequency 4GHz")
    assert document["passed"] and "--quantity far-field and --time-factor" in document["notes"][-1]
    assert not report(content, FAR + ENGINEERING)["passed"]


def test_points_without_a_value_are_refused_or_counted(run, saved, refusal):
    u = ds.field("hard", 2, [0.5, 2], face="lit")
    content = "x,y,z,u" + rows([0.5, 2], 0, 0, u)
    line = f"hard --ka 2 --quantity field{PHYSICS}"
    assert "line 2: the point (0.5, 0, 0) is on the disk" in refusal(content, line)

    def document(options):
        words = f"compare {line} {options} --format json".split()
        return json.loads(run(*words, saved(content)).out)

    assert document("--face lit")["passed"] and not document("--face shadow")["passed"]
    assert [document("--mask")[x] for x in ("masked", "passed")] == [1, True]
    content += "3,0,1,NaN\n"
    assert "--skip-missing" in refusal(content, f"{line} --mask")
    assert document("--mask --skip-missing")["skipped"] == 1


@pytest.mark.parametrize(
    "content, line, advice",
    [
        (lambda: FAR_TABLE + rows(THETA, PHI, *parts(far())), FAR, "(engineering would fit)"),
        (lambda: FAR_TABLE + rows(THETA, PHI, *parts(2 * far().conj())), FAR, "physics is nearer"),
        (
            KINDS["a stated time factor"][0],
            KINDS["a stated time factor"][1] + PHYSICS,
            "line 1 says",
        ),
        (KINDS["H without a unit"][0], NEAR + ENGINEERING, "--h-unit A/m"),
        (KINDS["CST, E and H"][0], "em --ka 2 --quantity field", "need --radius"),
        (KINDS["Palace"][0], FAR + " --db-tol 1", "--db-tol is for"),
        (KINDS["Palace"][0], FAR + " --component hx", "no columns are named for hx"),
        (KINDS["Palace"][0], FAR + " --face lit", "--face is for field"),
        (KINDS["Palace"][0], FAR + " --amplitude 0", "other than 0"),
        (KINDS["Palace"][0], FAR + " --min-order 1", "two meshes"),
        (KINDS["Palace"][0], NEAR, "no column x, y or z"),
        (lambda: "x y z Ex\n1.5 2 3 0.5 0.25\n", NEAR, "ex_magnitude=3"),
        (lambda: "x,y,z,Re(Ex)\n1.5,2,3,0.5\n", NEAR, "--column ex_im=COLUMN"),
        (lambda: "x,y,Re(Ex),Im(Ex)\n1.5,2,3,0.5\n", NEAR, "pass --z"),
        (lambda: "theta,mag,phase\n10,2,1.5\n", SCALAR, "degrees or in radians"),
        (lambda: "theta,mag,phase\n10,-20,15\n", SCALAR, "may be in dB"),
        (lambda: "theta,re (W),im (W)\n10,2,1.5\n", SCALAR, "'W' is no unit"),
        (lambda: "# origin = (0, 0, 1)\ntheta,re,im\n10,2,1.5\n", SCALAR, "--phase-centre"),
        (lambda: "10 2.5 1.5\n", SCALAR, "name them with --column"),
        (lambda: "// CST Farfield Source File\n0 0 1.5 2 3 4\n", FAR, "export the far field"),
        (
            lambda: "log\ntheta re im\n1 2.5 3\nNo luck\n2 2.5 3\n",
            SCALAR,
            "line 5 looks like a row",
        ),
        (lambda: "log\ntheta re im\n1 2.5 3\n*** 2.5 3\n2 2.5 3\nEnd\n", SCALAR, "line 4"),
    ],
)
def test_what_is_unclear_gets_a_way_out(refusal, content, line, advice):
    assert advice in refusal(content(), line)
