"""Threads take turns at FLINT's precision, and a ball keeps its rounding as an mpmath number."""

import random
import threading
from fractions import Fraction

import mpmath
import pytest
from flint import arb, ctx

from diffraction_sym.core.precision import to_fmpq, to_mpf, working_precision


def test_a_second_thread_waits_for_the_first():
    entered, leave = threading.Event(), threading.Event()

    def other():
        with working_precision(77):
            entered.set()
            leave.wait(10)

    thread = threading.Thread(target=other)
    with working_precision(500):
        thread.start()
        intruded, bits = entered.wait(0.3), ctx.prec
        leave.set()
    thread.join()
    assert (intruded, bits, entered.is_set()) == (False, 500, True)


@pytest.mark.parametrize("digits", [1, 2, 12, 15, 60])
def test_an_mpmath_number_prints_as_its_ball_rounds_however_near_a_tie(digits):
    generator = random.Random(digits)
    for _ in range(300):
        below = generator.choice(
            [generator.randrange(10 ** (digits - 1), 10**digits), 10**digits - 1]
        )
        offset = Fraction(generator.choice([-1, 1]), 10 ** generator.randint(1, 30))
        unit = generator.choice([-1, 1]) * Fraction(10) ** generator.randint(-1200, 1200)
        value = (below + Fraction(1, 2) + offset) * unit
        with working_precision(500):
            number = to_mpf(arb(to_fmpq(value)), digits)
        assert Fraction(mpmath.nstr(number, digits)) == (below + (offset > 0)) * unit
        assert abs(Fraction(mpmath.nstr(number, digits + 10)) - value) < abs(unit) / 50_000


def test_a_tie_that_is_exact_stays_exact():
    assert to_mpf(arb(0.125), 2) == 0.125
