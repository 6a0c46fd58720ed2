"""Exact values, laid out as each program lays them out, pass; and spoiled ones fail."""

import shlex
from itertools import product

import numpy as np
import pytest

import diffraction_sym as ds

A = 0.04
EM = f"em --radius {A}"
SOUND = f"hard --radius {A} --speed 1480"
HERTZ = np.array([6e3, 18e3, 38e3])


def table(header, *columns, separator=","):
    rows = zip(*np.broadcast_arrays(*columns), strict=True)
    return header + "\n" + "".join(separator.join(f"{x:.9g}" for x in r) + "\n" for r in rows)


def sound(call, unit=None, **more):
    return call("hard", radius=A, frequency=HERTZ, speed=1480, unit=unit, **more)


def parts(gigahertz, incidence, theta, phi, polarization, radar=True):
    """The RCS in m^2 of the theta and phi components, and their sum."""
    f = ds.far_field(
        "em",
        theta=np.radians(theta),
        phi=np.radians(phi),
        incidence=np.radians(incidence),
        polarization=polarization,
        radar=radar,
        radius=A,
        frequency=np.multiply(gigahertz, 1e9),
    )
    areas = [4 * np.pi * abs(A * x) ** 2 for x in (f.theta, f.phi)]
    return *areas, sum(areas)


def level(x):
    return 10 * np.log10(np.maximum(x, 1e-20))


def ffe(blocks, polarization):
    text = "##File Type: Far Field\n##File Format: 7\n** File exported by the kernel\n"
    for gigahertz, (theta0, phi0), theta, phi in blocks:
        text += f"\n#Frequency:   {gigahertz * 1e9:.8E}\n#Coordinate System: Spherical\n"
        text += f"#Incident Wave Direction: ({theta0:.8E}, {phi0:.8E})\n#Result Type: RCS\n"
        areas = parts(gigahertz, theta0, theta, np.subtract(phi, phi0), polarization)
        names = '#  "Theta"  "Phi"  "Re(Etheta)"  "RCS(Theta)"  "RCS(Phi)"  "RCS(Total)"'
        text += table(names, theta, phi, 0.5, *areas, separator="   ")
    return text


def cst(unit, convert):
    theta, phi = np.array([*product([-170, -30, 0, 50, 90, 200], [0, 60, 270])]).T
    along, across, total = map(convert, parts(4, 25, theta, phi, "te", radar=False))
    names = (
        f"Theta [deg.]  Phi   [deg.]  Abs(RCS )[{unit}]   Abs(Theta)[{unit}]  Phase(Theta)[deg.]  "
        f"Abs(Phi  )[{unit}]  Phase(Phi  )[deg.]  Ax.Ratio[dB    ]    \n{'-' * 120}"
    )
    return table(names, theta, phi, total, along, 12.5, across, 200.5, 40, separator="     ")


def hfss_wide():
    theta, cuts = np.array([-150, -20, 0, 35, 110]), [*product([3, 5], [0, 90])]
    names = [f"\"dB(BistaticRCSTotal) [] - Freq='{f}GHz' Phi='{phi}deg'\"" for f, phi in cuts]
    columns = [level(parts(f, 30, theta, phi, "tm")[2]) for f, phi in cuts]
    return table(",".join(['"Theta [deg]"', *names]), theta, *columns)


def hfss_long():
    f, angle = np.array([*product([2, 7], [-40, 0, 65, 90, 200])]).T
    names = '"Freq [GHz]","IWavePhi [deg]","IWaveTheta [deg]","Theta [deg]","{}"'
    turned = (angle + 180) % 360 - 180
    values = level(parts(f, turned, angle, 0, "te")[1])
    return table(names.format("dB(MonostaticRCSPhi) []"), f, 45, angle, 0, values)


def cst_runs():
    names = '#"Frequency / kHz"\t"Total RCS [Real Part]"\n#' + "-" * 30
    return "".join(
        f"#Parameters = {{a=40; tilt={x}}}\n"
        + table(names, HERTZ / 1e3, sound(ds.sigma, "m^2", incidence=f"{x}deg"), separator="\t")
        for x in (10, 50)
    )


BISTATIC = [(f, way, [0, 40, 90, 130, 300], [0, 75, 20, 200, -30]) for f, way in
            product([2, 5], [(35, 0), (150, 70)])]  # fmt: skip
MONOSTATIC = [(4, (x, 30), [x], [30]) for x in (0, 20, 90, 160)]
CST = f"{EM} --frequency 4GHz --incidence 25 --polarization te"
ANGLES = np.array([-30, 0, 45, 120, 270])
TURNED = np.radians([-30, 0, 45, 120, -90])
KINDS = {
    "FEKO, several blocks": (lambda: ffe(BISTATIC, "te"), f"{EM} --polarization te"),
    "FEKO, one component": (
        lambda: ffe(BISTATIC, "tm"),
        f"{EM} --polarization tm --column 'value=RCS(Phi)'",
    ),
    "FEKO, monostatic": (lambda: ffe(MONOSTATIC, "tm"), f"{EM} --polarization tm"),
    "FEKO, told what it says": (
        lambda: ffe(MONOSTATIC, "te"),
        f"{EM} --polarization te --monostatic --radar --frequency 4GHz",
    ),
    "CST in dB": (lambda: cst("dB(m^2)", level), CST),
    "CST in m^2": (lambda: cst("m^2   ", abs), CST),
    "CST, one component": (lambda: cst("dBsm", level), f"{CST} --column value=4"),
    "CST, several runs": (
        cst_runs,
        f"{SOUND} --quantity sigma --column value=2:m^2 --column incidence=tilt",
    ),
    "HFSS, a column for each cut": (hfss_wide, f"{EM} --incidence 30 --radar --polarization tm"),
    "HFSS, monostatic": (hfss_long, f"{EM} --polarization te"),
    "HFSS, over the wavelength squared": (
        lambda: table(
            '"Theta [deg]","NormalizedBistaticRCSTotal []"',
            ANGLES,
            ds.rcs("em", 3, np.radians(ANGLES)) * 9 / (4 * np.pi),
        ),
        "em --ka 3 --incidence 0",
    ),
    "cuts named in the labels": (
        lambda: table(
            "theta,RCS vs theta (phi=0) [m^2],RCS vs theta (phi=90) [m^2]",
            ANGLES,
            *(parts(4, 25, ANGLES, phi, "te", radar=False)[2] for phi in (0, 90)),
        ),
        CST,
    ),
    "POSTFEKO": (
        lambda: table(
            "Plane Wave Theta (in FarField1) [deg]\tFarField1 [dBsm]",
            ANGLES,
            level(parts(4, np.degrees(TURNED), np.degrees(TURNED), 0, "te")[2]),
            separator="\t",
        ),
        f"{EM} --frequency 4GHz --polarization te --monostatic",
    ),
    "COMSOL": (
        lambda: table(
            "% Model: disk.mph\n% Table: Table 1\n% freq (kHz)     Scattering cross section (mm^2)",
            HERTZ / 1e3,
            sound(ds.sigma, "m^2") * 1e6,
            separator="      ",
        ),
        SOUND,
    ),
    "echoSMs, frequency": (
        lambda: table("Frequency_kHz,Other,BEM_TS", HERTZ / 1e3, 7, sound(ds.rcs, "ts")),
        SOUND,
    ),
    "echoSMs, angle": (
        lambda: table(
            "Angle_deg,Disk_Rigid",
            ANGLES,
            ds.rcs("hard", 2, incidence=TURNED, radius=A, unit="ts").clip(-300),
        ),
        f"hard --ka 2 --radius {A} --monostatic --quantity ts",
    ),
    "numbered comments": (
        lambda: table(
            "# 1 wavelength (mm)\n# 2,3 x, y\n# 4 theta (rad)\n# 5 rcs (m^2)",
            50,
            0.5,
            0.5,
            TURNED,
            ds.rcs("soft", theta=TURNED, radius=A, wavelength=0.05, unit="m^2"),
            separator=" ",
        ),
        f"soft --radius {A} --incidence 0",
    ),
    "a row of units": (
        lambda: table("f;RCS\nHz;dBsm", HERTZ, sound(ds.rcs, "dBsm"), separator=";"),
        SOUND,
    ),
    "no header": (
        lambda: table("", HERTZ, 20, 0, sound(ds.rcs, "dBsm", incidence="20deg"), separator=" "),
        f"{SOUND} --column frequency=1:Hz --column incidence=2 --column value=4:dBsm",
    ),
    "one direction": (
        lambda: table("f (Hz),TS", HERTZ, sound(ds.rcs, "ts", theta="50deg", incidence="20deg")),
        f"{SOUND} --incidence 20 --theta 50",
    ),
    "sigma in dB": (
        lambda: table("ka,sigma_dB", [0.2, 3], level(ds.sigma("soft", [0.2, 3]))),
        "soft",
    ),
    "transmission": (
        lambda: table(
            "ka,incidence (deg),transmission",
            2,
            ANGLES,
            ds.sigma("em", 2, incidence=TURNED, polarization="te", aperture=True),
        ),
        "em --aperture --polarization te",
    ),
    "transposed": (lambda: "1 2 3\n1.683 1.835 1.939\n", "soft --transpose --rtol 0.1"),
}


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_passes_only_for_its_disk(report, kind):
    make, line = KINDS[kind]
    content = make()
    document = report(content, line if "--rtol" in line else f"{line} --rtol 1e-6")
    assert document["passed"] and document["hint"] is None
    if str(A) in line:
        assert not report(content, line.replace(str(A), str(1.01 * A)))["passed"]


def test_every_block_and_every_cut_is_compared(report):
    rows = report(ffe(BISTATIC, "te"), f"{EM} --polarization te")["rows"]
    assert len(rows) == 20
    assert [rows[-1][x] for x in ("frequency", "incidence", "incident_phi", "theta", "phi")] == [
        "5000000000",
        "150",
        "70",
        "300",
        "-30",
    ]
    assert len(report(hfss_wide(), KINDS["HFSS, a column for each cut"][1])["rows"]) == 20


def test_the_output_says_what_each_column_was_taken_for(report):
    document = report(cst("dBsm", level), f"{CST} --column value=6")
    assert document["notes"] == [
        "theta is column 1 ('Theta [deg.]'), in deg",
        "phi is column 2 ('Phi [deg.]'), in deg",
        "the value is column 6 ('Abs(Phi )[dBsm]'): the phi component of rcs, in dBsm",
    ]
    assert [document[x] for x in ("quantity", "unit", "component")] == ["rcs", "dBsm", "phi"]


@pytest.mark.parametrize(
    "separator, mark, encoding",
    [(";", ",", "utf-16"), ("\t", ",", "cp1252"), ("  ", ",", "utf-8-sig"), (" | ", ".", "utf-32")],
)
def test_an_rcs_file_in_another_dialect_gives_the_same(report, separator, mark, encoding):
    header = "Frequency (GHz),Theta (\N{DEGREE SIGN}),RCS (m\N{SUPERSCRIPT TWO})"
    clean = table(header, 2.5, ANGLES + 0.5, parts(2.5, 0, ANGLES + 0.5, 0, "tm")[2])
    other = clean.replace(",", separator).replace(".", mark).replace("\n", "\r\n").encode(encoding)
    expected = report(clean, f"{EM} --incidence 0")
    assert expected["passed"] and report(other, f"{EM} --incidence 0") == expected


@pytest.mark.parametrize("format", ["csv", "text"])
@pytest.mark.parametrize(
    "command, same, sweep",
    [
        ("sigma em", "--polarization te --aperture", "--ka 0,2 --incidence 0:2:4"),
        ("sigma hard", "--radius 1cm --speed 343", "--frequency 1kHz,9kHz --incidence 30,90"),
        ("rcs soft", "", "--ka 1/3,4"),
        ("rcs em", "--radius 2 --radar --polarization tm", "--wavelength 3 --incidence -20,90"),
        ("rcs hard", "--radius 1 --ka 3 --incidence 10", "--theta -90:270:5 --phi 0,1.5"),
    ],
)
def test_our_own_tables_read_back(run, report, format, command, same, sweep):
    own = run(*shlex.split(f"{command} {same} {sweep} --format {format}")).out
    line = f"{command.split()[1]} {same} --rtol 1e-13"
    assert report(own, line)["passed"]
    for name in {"dbsm", "ts"} & {*own.replace(",", " ").split()}:
        assert report(own, f"{line.replace('1e-13', '1e-12')} --column value={name}")["passed"]
