"""The straightforward programs that the engine is timed against. They import none of it.

python -m benchmarks.baselines {sympy,termwise,folded} PROBLEM ORDER
"""

import sys
from functools import cache
from math import factorial
from typing import Any

from flint import fmpq, fmpq_poly

U = fmpq_poly([0, 1])


def sympy_soft(order: int) -> list[Any]:
    """Boersma and Anthonissen, eqs. 2.3-2.4, typed into SymPy expressions."""
    from sympy import Rational, S, expand, gamma, pi

    h = S.Half
    a = {(0, 0): S.One}
    for p in range(1, order + 2):
        for n in range(p // 2 + 1):
            total = S.Zero
            for q in range(1, p + 1):
                x = Rational(q, 2)
                for m in range((p - q) // 2 + 1):
                    total += (
                        gamma(x + h) ** 2
                        * ((-1) ** m * a[p - q, m] * gamma(m + h) / gamma(m + 1))
                        / (gamma(x - m - n + h) * gamma(x + m - n + 1))
                        / (gamma(x - m + n + 1) * gamma(x + m + n + 3 * h))
                    )
            a[p, n] = expand((-1) ** (n + 1) * (2 * n + h) * gamma(n + 1) / gamma(n + h) * total)
    return [expand(-8 / pi * (-1) ** p * a[2 * p + 1, 0]) for p in range(order // 2 + 1)]


@cache
def _over(k: int) -> fmpq:
    """1/Gamma(k/2), without its sqrt(pi)."""
    if k in (1, 2) or (k <= 0 and k % 2 == 0):
        return fmpq(k > 0)
    return _over(k - 2) / fmpq(k - 2, 2) if k > 2 else _over(k + 2) * fmpq(k, 2)


def _termwise_scalar(hard: int, last: int) -> list[list[fmpq_poly]]:
    """Eq. 2.3 (hard = 0) or eq. 3.3 (hard = 1)."""
    e = 2 * hard
    a = [[-2 * U if hard else U**0]]
    for p in range(1, last + 1):
        a.append([])
        for n in range(((p - 3) // 2 if hard and p % 2 else p // 2) + 1):
            total = 0 * U
            for q in range(1 + hard, p + 1):
                for m, earlier in enumerate(a[p - q]):
                    x = _over(q - 2 * (m + n) + 1 - e) * _over(q + 2 * (m - n) + 2)
                    x *= _over(q + 2 * (n - m) + 2) * _over(q + 2 * (m + n) + 3 + e)
                    if x:
                        x *= (-1) ** m * _over(2 * m + 2) / _over(2 * m + 1 + e)
                        x /= _over(q + 1 - e) * _over(q + 1)
                        total += (x * earlier).left_shift(q % 2)
            front = fmpq(4 * n + 1 + e, 2 + e) * _over(2 * n + 1 + e) / _over(2 * n + 2)
            a[p].append((-1) ** (n + 1) * front * total)
    return a


@cache
def _j(n: int, m: int, mu: int) -> dict[int, fmpq]:
    """Eq. 4.9 over mu!, by powers of rho^2, without the 1/pi of odd mu."""
    x = (-1) ** (n + m) * _over(2 * m + 1) * _over(2 * m + 2) * _over(2 * (n - m) + 2)
    x *= _over(mu - 2 * (n + m) + 1) * _over(mu + 2 * (n - m) + 2)
    x /= _over(mu + 1) ** 2 * _over(2 * (n + m) + 1) * factorial(mu)
    terms: dict[int, fmpq] = {}
    while x:
        k = len(terms)
        terms[m + k] = x
        x *= fmpq(2 * (n + m + k) + 1 - mu, 2) * fmpq(2 * (m - n + k) - mu, 2)
        x /= (2 * m + 1 + k) * (k + 1)
    return terms


def _termwise_em(last: int) -> dict[tuple[int, int], fmpq_poly]:
    """Eqs. 4.6-4.8. The result holds a_(n,n-2nu) at (n, nu)."""
    p = {-1: U**0, 0: 0 * U}
    a: dict[tuple[int, int], fmpq_poly] = {}
    b: dict[tuple[int, int], fmpq_poly] = {}
    for n in range(1, last + 1):
        top = (n + 1) // 2
        for m, unknown in ((1, b), (0, a)):
            left = [0 * U] * (top + 1)
            for (tau, nu), earlier in unknown.items():
                for j, x in _j(nu, m, n - tau).items():
                    left[j] += (x * earlier).left_shift((n - tau) % 2)
            for nu in range(top, 0, -1):
                right = p[n - 2 * nu] / (4**nu * factorial(nu - m) * factorial(nu + m))
                unknown[n, nu] = (right - left[nu]) / _j(nu, m, 0)[nu]
                for j, x in _j(nu, m, 0).items():
                    left[j] += x * unknown[n, nu]
        a[n, 0] = 0 * U
        for nu in range(1, top + 1):
            a[n, 0] -= (-1) ** nu * _over(2 * nu + 2) / _over(2 * nu + 1) * a[n, nu]
            a[n, 0] += (-1) ** nu * 4 * _over(2 * nu) / _over(2 * nu + 3) * b[n, nu]
        p[n] = left[0] + a[n, 0] * _j(0, 0, 0)[0]
    return a


def termwise(problem: str, order: int) -> list[fmpq_poly]:
    """Bouwkamp's recurrence one term at a time, with Gamma cached and zero terms skipped."""
    half = order // 2
    if problem == "soft":
        a = _termwise_scalar(0, order + 1)
        return [-8 * U * (-1) ** p * a[2 * p + 1][0] for p in range(half + 1)]
    if problem == "hard":
        b = _termwise_scalar(1, order - 1)
        return [0 * U] * 2 + [fmpq(4, 3) * (-1) ** p * b[2 * p + 3][0] for p in range(half - 1)]
    c = _termwise_em(order)
    return [0 * U] + [8 * U * (-1) ** n * c[2 * n, 0] for n in range(1, half + 1)]


def folded(problem: str, order: int) -> list[fmpq_poly]:
    """The Painleve recurrence as a plain loop on polynomials in u^2.

    S_n, D_n and the quotient's terms are u^(1 - n mod 2) times the polynomials stored here.
    """

    def u_times_sum(a: list[fmpq_poly], b: list[fmpq_poly], n: int, first: int = 1) -> fmpq_poly:
        by_parity = [0 * U, 0 * U]
        for j in range(first, n):
            by_parity[j % 2] += a[j] * b[n - j]
        if n % 2:
            return (by_parity[0] + by_parity[1]).left_shift(1)
        return by_parity[0].left_shift(1) + by_parity[1]

    S, D, slope = [0 * U, U**0], [0 * U, U**0], [0 * U, U**0]
    for n in range(2, order + 3 + (problem == "em")):
        D.append(-2 * u_times_sum(S, S, n) / (n - 1))
        S.append(-4 * (S[n - 2] + u_times_sum(S, slope, n)) / (n * (n - 1)))
        slope.append(n * D[n])
    other = [-s for s in S] if problem == "soft" else S
    if problem == "em":
        other = [0 * U, U**0]
        for n in range(2, order + 3):
            rest = -n * D[n + 1] / 2 - u_times_sum(D, other, n + 1, first=2)
            other.append(rest.right_shift(1 - n % 2))
    return [
        4 * (-1) ** (n // 2) * (D[n] - other[n])(U * U).left_shift(2)
        for n in range(2, order + 3, 2)
    ]


if __name__ == "__main__":
    name, problem, order = sys.argv[1], sys.argv[2], int(sys.argv[3])
    if name == "sympy":
        sympy_soft(order)
    else:
        {"termwise": termwise, "folded": folded}[name](problem, order)
