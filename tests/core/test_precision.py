"""FLINT's precision is global, so threads take turns."""

import threading

from flint import ctx

from diffraction_sym.core.precision import working_precision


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
