"""The two determinants from the traces of the integral operator, with no differential equation.

The operator of Boersma and Anthonissen, eqs. 2.1 and 3.1, is 1 + uK, where K has the kernel
sin(epsilon (t - s))/(t - s) on (-1, 1). In Legendre polynomials K is similar to the matrix

    K_lk = 2 (2l + 1) int_0^epsilon j_l(x) j_k(x) dx = (2l + 1) epsilon^(l+k+1) A_lk(epsilon^2),

with l and k even for the soft disk (h = 0) and odd for the hard (h = 1). The factor e_n of u^n in
det(1 + uK) is the sum of the principal minors of size n. So it starts no earlier than
epsilon^(n (2n - 1 + 2h)), few of them are needed, and Newton's identities give them
(theory page, eq. 8):

    n e_n = sum_(i=1..n) (-1)^(i-1) e_(n-i) tr K^i.

tr K^i is epsilon^i tr (A W)^i, with W = diag((2l + 1) z^l) and z = epsilon^2. The traces and the
e_n/epsilon^n are stored as polynomials in z.
"""

from flint import fmpq_poly

from .arithmetic.ring import ONE, ZERO, Series, Tick, portion, silent
from .arithmetic.spherical import bessel_term

# The entries with l <= k of a symmetric matrix. In a trace, entry (l, k) has the factor z^(l+k).
_Symmetric = dict[tuple[int, int], fmpq_poly]


def _bessel(l: int, length: int) -> fmpq_poly:
    """j_l(epsilon)/epsilon^l."""
    return fmpq_poly([(-1) ** e * bessel_term(l, e) for e in range(length)])


def _traces(h: int, count: int, length: int, tick: Tick) -> list[fmpq_poly]:
    """tr (A W)^i for i = 1, ..., count, to `length` terms."""
    j = {l: _bessel(l, length - l) for l in range(h, length, 2)}

    def entry(l: int, k: int, terms: int) -> fmpq_poly:
        product = j[l].mul_low(j[k], terms).coeffs()
        return fmpq_poly([2 * x / (l + k + 2 * e + 1) for e, x in enumerate(product)])

    def weighted(l: int, a: fmpq_poly, b: fmpq_poly, terms: int) -> fmpq_poly:
        """a W_l b."""
        return ((2 * l + 1) * a.mul_low(b, terms - l)).left_shift(l)

    def product(B: _Symmetric, l: int, k: int) -> fmpq_poly:
        """Entry (l, k) of B W A."""
        terms = length - l - k
        pairs = ((i, B[min(l, i), max(l, i)], A[min(i, k), max(i, k)]) for i in range(h, terms, 2))
        return sum((weighted(*pair, terms) for pair in pairs), ZERO)

    A = {(l, k): entry(l, k, length - l - k) for l in j for k in range(l, length - l, 2)}
    powers = [A]
    while 2 * len(powers) < count:
        power = {}
        for l, k in A:
            power[l, k] = product(powers[-1], l, k)
            row_share = 1 - (1 - len(power) / len(A)) ** 2  # The first entries are the longest.
            tick((len(powers) - 1 + row_share) / ((count - 1) // 2))
        powers.append(power)
    traces = [sum((weighted(l, entry(l, l, length - l), ONE, length) for l in j), ZERO)]
    for i in range(count - 1):
        B, C = powers[i // 2], powers[(i + 1) // 2]
        rows = ((l, weighted(k, B[l, k], C[l, k], length - l) * (2 - (l == k))) for l, k in A)
        traces.append(sum((weighted(l, x, ONE, length) for l, x in rows), ZERO))
    return traces


def _determinant(h: int, order: int, tick: Tick) -> Series:
    count = sum(n * (2 * n - 1 + 2 * h) <= order for n in range(1, order + 1))
    length = (order + 1) // 2
    traces, e = _traces(h, count, length, tick), [ONE]
    for n in range(1, count + 1):
        e.append(sum(((-1) ** i * traces[i].mul_low(e[~i], length) for i in range(n)), ZERO) / n)
    return [
        fmpq_poly([0 if (n - k) % 2 else x[(n - k) // 2] for k, x in enumerate(e[: n + 1])])
        for n in range(order + 1)
    ]


def series(order: int, tick: Tick = silent) -> tuple[Series, Series]:
    """The coefficients of epsilon^0, epsilon^1, ... in t_soft and in t_hard.

    >>> series(3)
    ([1, 2*x, 0, (-2/9)*x], [1, 0, 0, 2/9*x])
    """
    soft = _determinant(0, order, portion(tick, 0, 0.5))
    return soft, _determinant(1, order, portion(tick, 0.5, 1))
