"""A file that could be read in two ways gets no verdict, and the message says what settles it."""

import pytest

SIZE = "--radius 0.1 --speed 343"
ROWS = "\n500,2.0\n1000,2.0\n"


@pytest.mark.parametrize("mark", ["", "# ", "% "])
@pytest.mark.parametrize(
    "header, cause",
    [
        ("freq (Hz),sigma", "is a frequency, which needs --radius and --speed"),
        ("f_kHz,sigma", "frequency"),
        ("x / MHz,sigma", "frequency"),
        ("frequency,result", "frequency"),
        ("lambda [mm],sigma", "wavelength"),
        ("k,sigma", "wavenumber"),
        ("theta (deg),sigma", "nothing gives the size"),
        ("ka,sigma (m^2)", "needs --radius"),
        ("ka,TS", "needs --radius"),
        ("ka,level (dB)", "--quantity"),
        ("ka,power (W)", "--quantity"),
    ],
)
def test_another_quantity_is_not_read_as_ka_or_sigma(refusal, mark, header, cause):
    message = refusal(mark + header + ROWS, "hard")
    assert any(words in message for words in cause.split("|")) or (mark and "line 1 " in message)


@pytest.mark.parametrize(
    "above",
    [
        "# frequency in Hz and the scattering coefficient",
        "Results against freq",
        "% values are in dB",
        "# 1 frequency (Hz)\n# 2 sigma",
        "f,sigma\n[Hz],[-]",
        "x,y\nGHz,dBsm",
        "# x,sigma\n# (kHz),(1)",
    ],
)
def test_nor_where_the_header_is_no_row_of_names(refusal, above):
    assert "--" in refusal(above + ROWS, "hard")


@pytest.mark.parametrize(
    "content, options, advice",
    [
        ("freq,sigma" + ROWS, SIZE, "--column frequency=1:UNIT"),
        ("freq (rpm),sigma" + ROWS, SIZE, "'rpm' is no unit of frequency"),
        ("freq (mHz),sigma" + ROWS, SIZE, "'mHz' is no unit"),
        ("omega (rad/s),sigma" + ROWS, SIZE, "--column frequency="),
        ("freq (Hz),sigma" + ROWS, "--ka-column 1", "is a frequency, and not ka"),
        ("ka/pi,sigma" + ROWS, "", "no unit of ka"),
        ("ka,sigma (barn)" + ROWS, "", "--column value=2:UNIT"),
        ("ka,sigma/a^2" + ROWS, "", "--column value=2:UNIT"),
        ("ka,log10(sigma)" + ROWS, "", "--column value=2:UNIT"),
        ("ka,dB20(RCS)" + ROWS, "", "--"),
        ("freq (Hz),RCS" + ROWS, SIZE, "has no unit"),
        ("freq (Hz),RCS (dB)" + ROWS, SIZE, "what its dB refer to"),
        ("freq (Hz),scattering cross section" + ROWS, SIZE, "has no unit"),
        ("freq (Hz),Total RCS (m^2)" + ROWS, SIZE, "--quantity"),
        ("freq (Hz),sigma (dBsm)" + ROWS, SIZE, "--quantity"),
        ("freq (Hz),sigma_bs (m^2)" + ROWS, SIZE, "--quantity"),
        ("freq (Hz),result" + ROWS, SIZE, "--quantity"),
        ("freq (Hz),transmission" + ROWS, SIZE, "--aperture"),
        ("freq (Hz),RCS (dBsm)" + ROWS, f"{SIZE} --quantity ts", "drop --quantity"),
        ("freq (Hz),sigma" + ROWS, f"{SIZE} --frequency 500", "drop --frequency"),
        ("ka,sigma" + ROWS, f"{SIZE} --frequency 500", "gives the ka"),
        (ROWS, SIZE, "--column frequency="),
        ("# A sweep in kHz" + ROWS, "--quantity sigma", "speaks of 'kHz'"),
        ("# In m^2" + ROWS, f"{SIZE} --quantity sigma --column frequency=1:Hz", "speaks of 'm^2'"),
        (ROWS, f"{SIZE} --column frequency=1:Hz", "--quantity"),
        ("1,-10.9\n2,2.66\n", "", "may be in dB"),
        ("ka,rcs\n1,-10.9\n2,2.66\n", "", "may be in dB"),
        ("0 0.5 0.004\n1 1.0 0.082\n2 2.0 1.84\n", "", "looks like an index"),
        ("1.0 0.5 0.004\n2.0 1.0 0.082\n3.0 2.0 1.84\n", "", "looks like an index"),
        ("0.5 1 2\n0.004 0.082 1.84\n", "", "--transpose"),
        ("9e8 10 0 6.6\n9e8 0 0 4.1\n9e8 25 0 7.1\n9e8 5 0 7.1\n", "", "may be an angle"),
        ("theta,rcs\n10,1\n20,1.5\n", "--ka 2", "--monostatic, or --incidence"),
        ("theta,rcs\n0.1,1\n1.57,1.5\n", "--ka 2 --monostatic", "degrees or in radians"),
        ("ka,incidence,rcs\n2,0.5236,1\n", "", "degrees or in radians"),
        ("theta,sigma\n10,1\n20,1.5\n", "--ka 2 --incidence 0", "--quantity rcs"),
        ("ka,theta,sigma\n1,10,1.5\n", "", "--column incidence=2"),
        ("ka,elevation,sigma\n1,10,1.5\n", "", "an angle that is not read"),
        ("theta,az (deg),rcs\n10,45,1.5\n", "--ka 2 --incidence 0", "an angle that is not read"),
        ("# incidence = 30 deg\nka,sigma" + ROWS, "", "an angle that is not read"),
        ("elevation,rcs\n10,1.5\n20,1.5\n", "--ka 2 --incidence 0", "an angle that is not read"),
        ("x (run 2) [deg],rcs\n10,1.5\n", "--ka 2", "an angle that is not read"),
        ("theta,H-plane rcs\n10,1.5\n", "--ka 2 --incidence 0", "give its --phi"),
        ("ka,bistatic rcs" + ROWS, "", "--theta"),
        ("incidence,theta,rcs\n10,20,1.5\n", "--ka 2 --monostatic", "not the incidence"),
        ("a (m),f (Hz),sigma\n1,500,2.0\n2,500,2.0\n", SIZE, "several values"),
        ("# ka=1\ntheta,rcs\n10,1.5\n# ka=2\n10,2.5\n", "--ka 1 --monostatic", "--column ka=3"),
        ("f (Hz),TS_bem,TS_fem\n500,-2.0,-2.1\n", SIZE, "--column value="),
        ("ka,rcs" + ROWS, "--aperture --quantity rcs", "an aperture has"),
        ("ka,sigma" + ROWS, "--rtol 0.1 --db-tol 1", "choose one"),
        ("ka,sigma" + ROWS, "--floor -60", "below the peak"),
        ("theta,rcs" + ROWS, "--ka 1,2", "one value"),
        ("ka,sigma" + ROWS, "--column size=1", "unknown role"),
        ("ka,sigma" + ROWS, "--column ka", "ROLE=COLUMN"),
        ("ka,sigma" + ROWS, "--column value=2:acre", "unknown unit"),
        ("ka,incidence,rcs\n2,10,1.5\n2,1e30,1.5\n", "", "line 3: incidence must be"),
    ],
)
def test_an_ambiguity_names_its_option(refusal, content, options, advice):
    assert advice in refusal(content, f"hard {options}")


@pytest.mark.parametrize(
    "content, advice",
    [
        ("ka,incidence,rcs\n2,10,1.5\n", "--polarization"),
        ("ka,pol,rcs\n2,te,1.5\n2,tm,1.5\n", "several values"),
        ("ka,RCS_HV\n2,1.5\n", "--"),
        ("##File Type: Far Field\n#Coordinate System: Cartesian\n0.1 0.2 1.5\n", "spherical"),
        ("##File Type: Far Field\n#U-Vector: (0, 1, 0)\n0.1 0.2 1.5\n", "spherical"),
    ],
)
def test_ambiguities_of_the_conducting_disk(refusal, content, advice):
    assert advice in refusal(content, "em")
