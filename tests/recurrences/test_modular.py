"""The modular path: its results, its check, and its threads."""

import os
import random
import threading

import numpy as np
import pytest
from flint import fmpq_poly

import diffraction_sym as ds
from recurrences import determinants, painleve, painleve_modular
from recurrences.arithmetic import lanes, residues, ring
from recurrences.arithmetic.ring import U

PROBLEMS = ["soft", "hard", "em"]


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("order", [4, 10, 14, 28, 71, 72, 101])
def test_sigma_is_that_of_the_plain_loop(monkeypatch, problem, order):
    expected = painleve.sigma(problem, U, order)
    for threshold in (0, 1000):
        monkeypatch.setattr(painleve_modular, "_DIVIDE_FROM", threshold)
        assert painleve_modular.sigma(problem, order) == expected


@pytest.mark.parametrize("order", [1, 2, 5, 6, 27, 28, 66])
def test_the_determinants_are_those_of_the_plain_loop(order):
    assert painleve_modular.determinants(order) == painleve.determinants(U, order)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_bounds_hold_at_order_250(problem):
    assert painleve_modular.sigma(problem, 250)


@pytest.mark.long
@pytest.mark.parametrize("problem", [*PROBLEMS, "determinants"])
def test_the_bounds_hold_at_the_highest_order(problem):
    if problem == "determinants":
        assert painleve_modular.determinants(1002)
    else:
        assert painleve_modular.sigma(problem, 1000)


@pytest.mark.parametrize(
    "module, name, wrong",
    [
        (painleve_modular, "_degree", lambda order: 2),
        (painleve_modular, "Bound", lambda n, length, bits: lanes.Bound(n, length, bits - 400)),
        (painleve_modular, "Bound", lambda n, length, bits: lanes.Bound(n, min(length, 2), bits)),
        (lanes, "_denominator", lambda n: 1),
    ],
)
def test_a_result_from_a_false_bound_is_never_returned(monkeypatch, module, name, wrong):
    expected = ds.series("soft", 72), determinants.series(64)
    monkeypatch.setattr(module, name, wrong)
    assert painleve_modular.sigma("soft", 72) is painleve_modular.determinants(64) is None
    assert (ds.series("soft", 72), determinants.series(64)) == expected


@pytest.mark.parametrize("seed", range(4))
def test_division_of_residues_is_division_over_the_integers(seed):
    draw, primes, terms = random.Random(seed), residues.largest_primes(2), 20
    a, b = (
        [fmpq_poly([draw.randint(-99, 99) for _ in range(min(n + 1, 5))]) for n in range(terms)]
        for _ in range(2)
    )
    b[0] = ring.ONE
    quotient = ring.divide(a, b)
    lengths = [2 * n + 1 for n in range(terms)]

    def arrayed(series, width):
        rows = [[[int(x[k].p) % p for k in range(width)] for x in series] for p in primes]
        return residues.reduced(np.array(rows, float), np.array(primes, float)[:, None, None])

    found = residues.divide(arrayed(a, 5), arrayed(b, 5), lengths, np.array(primes, float))
    assert np.array_equal(found, arrayed(quotient, lengths[-1]))


@pytest.fixture
def many_batches(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 4)
    monkeypatch.setattr(lanes, "_LANES", 10)
    before = set(threading.enumerate())
    yield
    for thread in set(threading.enumerate()) - before:
        thread.join(30)
        assert not thread.is_alive()


@pytest.mark.parametrize("allowed", [0, 1, 3])
def test_the_work_goes_on_with_the_threads_that_start(many_batches, monkeypatch, allowed):
    start, attempts = threading.Thread.start, []

    def rationed(thread):
        attempts.append(thread)
        if len(attempts) > allowed:
            raise RuntimeError("can't start new thread")
        start(thread)

    monkeypatch.setattr(threading.Thread, "start", rationed)
    assert painleve_modular.sigma("em", 40) == painleve.sigma("em", U, 40)
    assert len(attempts) == min(allowed + 1, 3)


def test_progress_is_steady_and_stays_on_the_callers_thread(many_batches):
    ticks = []
    painleve_modular.sigma("soft", 72, lambda done: ticks.append((done, threading.get_ident())))
    fractions, threads = zip(*ticks, strict=True)
    assert set(threads) == {threading.get_ident()}
    assert list(fractions) == sorted(fractions) and len(ticks) > 100 and fractions[-1] == 1


@pytest.mark.parametrize("error, in_main", [(KeyboardInterrupt, True), (MemoryError, False)])
def test_a_failure_on_one_thread_stops_the_others(many_batches, error, in_main):
    finished = []

    def kernel(batch):
        if (threading.current_thread() is threading.main_thread()) == in_main:
            raise error
        for _ in batch.steps(0, 1000):
            threading.Event().wait(0.005)
        finished.append(batch)
        yield from ()

    with pytest.raises(error):
        lanes.recover(kernel, 10, [lanes.Bound(4, 1, 0)], ring.silent)
    for thread in threading.enumerate():
        if "help_out" in thread.name:
            thread.join()
    assert not finished
