"""The equations of Boersma and Anthonissen, and de Hoop's, typed with no regard for speed."""

from functools import cache

import mpmath
from sympy import I, Poly, Rational, Symbol, expand, factorial, gamma, pi, rf, solve, sqrt, symbols

alpha, t, s, rho = symbols("alpha t s rho", real=True)
half = Rational(1, 2)


def truncated(expression, order):
    expression = expand(expression)
    return expand(sum(expression.coeff(alpha, n) * alpha**n for n in range(order + 1)))


def integral(polynomial, variable, low, high):
    primitive = Poly(polynomial, variable).integrate()
    return expand(primitive.eval(high) - primitive.eval(low))


def cosh(x, order):
    return sum((alpha * x) ** n / factorial(n) for n in range(0, order + 1, 2))


def sinh(x, order):
    return sum((alpha * x) ** n / factorial(n) for n in range(1, order + 2, 2))


@cache
def picard(name, order, steps=None):
    """Eqs. 2.1, 3.1 and 4.1-4.3, iterated as they stand: by default until nothing changes."""
    if steps is None:
        return picard(name, order, order)
    source = {
        "g": cosh(t, order),
        "g0": cosh(t, order),
        "f": sinh(t, order),
        "f0": sinh(t, order) / alpha,
        "g1": t * sinh(t, order) / alpha,
    }[name]
    kernel = sum(alpha**n * (t - s) ** (n - 1) / factorial(n) for n in range(1, order + 1, 2))
    source = truncated(source, order)
    if steps == 0:
        return source
    h = picard(name, order, steps - 1)
    return expand(source + integral(truncated(kernel * h.subs(t, s), order), s, -1, 1) / (pi * I))


def quotient(a, b, order):
    first, result = expand(b).coeff(alpha, 0), 0
    for n in range(order + 1):
        result += expand(a - result * b).coeff(alpha, n) / first * alpha**n
    return expand(result)


def constants(order, steps=None):
    """C0 and C, eq. 4.4."""
    f0, g0, g1 = (picard(name, order, steps) for name in ("f0", "g0", "g1"))
    C0 = quotient(-g1.subs(t, 1), g0.subs(t, 1), order)
    below = (-f0 + g1.diff(t) + C0 * g0.diff(t)).subs(t, 1)
    return C0, quotient(f0.subs(t, 1), below, order)


def picard_sigma(problem, order):
    """Eqs. 2.2, 3.2 and 4.5."""
    n = order + 1
    if problem == "em":
        inner = (constants(n)[1] + 1) * integral(
            truncated(sinh(t, n) * picard("f0", n), n), t, 0, 1
        )
    elif problem == "soft":
        inner = -integral(truncated(cosh(t, n) * picard("g", n), n), t, 0, 1) / alpha
    else:
        inner = integral(truncated(sinh(t, n) * picard("f", n), n), t, 0, 1) / alpha
    return truncated(8 / pi * expand(inner).coeff(I), order)


@cache
def a(p, n):
    """Eq. 2.3."""
    if p == 0:
        return Rational(1)
    total = 0
    for q in range(1, p + 1):
        x = half * q
        for m in range((p - q) // 2 + 1):
            above = gamma(x + half) ** 2 * (-1) ** m * a(p - q, m) * gamma(m + half) / gamma(m + 1)
            below = [x - m - n + half, x + m - n + 1, x - m + n + 1, x + m + n + 3 * half]
            total += above * over_gammas(below)
    return expand((-1) ** (n + 1) * (2 * n + half) * gamma(n + 1) / gamma(n + half) * total)


@cache
def b(p, n):
    """Eq. 3.3."""
    if p == 0:
        return -2 / pi
    total = 0
    for q in range(2, p + 1):
        x = half * q
        for m in range((p - q - 3 * ((p - q) % 2)) // 2 + 1):
            above = gamma(x - half) * gamma(x + half) * (-1) ** m * b(p - q, m)
            below = [x - m - n - half, x + m - n + 1, x - m + n + 1, x + m + n + 5 * half]
            total += above * gamma(m + 3 * half) / gamma(m + 1) * over_gammas(below)
    front = (-1) ** (n + 1) * (n + Rational(3, 4)) * gamma(n + 1) / gamma(n + 3 * half)
    return expand(front * total)


def over_gammas(arguments):
    product = Rational(1)
    for x in arguments:
        product /= gamma(x)
    return product


def J(n, m, mu):
    """Eq. 4.9."""
    x = half * mu
    front = (-1) ** (n + m) * gamma(x + half) ** 2 * gamma(n + m + half) / sqrt(pi)
    front *= over_gammas([m + half, m + 1, n - m + 1, x - n - m + half, x + n - m + 1])
    F = sum(
        rf(n + m + half - x, k)
        * rf(m - n - x, k)
        / rf(2 * m + 1, k)
        / factorial(k)
        * rho ** (2 * k)
        for k in range(n + mu + 1)
    )
    return front * rho ** (2 * m) * F


def bouwkamp_em(order):
    """Eqs. 4.6-4.8, each order solved as one linear system."""
    known = {("p", -1): Rational(1), ("p", 0): Rational(0)}
    for n in range(1, order + 1):
        top = (n + 1) // 2
        new = [("a", n, n - 2 * nu) for nu in range(top + 1)]
        new += [("b", n, n - 2 * nu) for nu in range(1, top + 1)] + [("p", n)]
        x = known | {key: Symbol(str(key)) for key in new}
        equations = []
        for m, name in enumerate("ab"):
            left = sum(
                x[name, tau, tau - 2 * nu] * J(nu, m, n - tau) / factorial(n - tau)
                for tau in range(1, n + 1)
                for nu in range(m, (tau + 1) // 2 + 1)
            )
            right = sum(
                x["p", n - 2 * nu] * (rho / 2) ** (2 * nu) / factorial(nu - m) / factorial(nu + m)
                for nu in range(m, top + 1)
            )
            equations += Poly(expand(left - right), rho).coeffs()
        edge = sum(
            (-1) ** (nu + 1) * gamma(nu + half) / gamma(nu + 1) * x["a", n, n - 2 * nu]
            + (-1) ** nu * 4 * gamma(nu + 3 * half) / gamma(nu) * x["b", n, n - 2 * nu]
            for nu in range(1, top + 1)
        )
        [solution] = solve(
            [*equations, x["a", n, n] - edge / gamma(half)], [x[k] for k in new], dict=True
        )
        known |= {key: expand(solution[x[key]]) for key in new}
    return known


def de_hoop_d(m, n, ka):
    """De Hoop's eqs. 2.05 and A.09, summed term by term at mpmath's precision."""
    total, r = 0, 0
    while True:
        x = mpmath.mpf(r) / 2
        below = [x - m - n - 0.5, x + m - n + 1, x - m + n + 1, x + m + n + 2.5]
        term = mpmath.gammaprod([x + 0.5, x - 0.5], below) * (1j * ka) ** r
        total += term
        if r > 2 * (m + n + ka) + 3 and abs(term) < mpmath.eps * min(map(abs, parts(total))):
            front = mpmath.gammaprod([m + 1.5, n + 1.5], [m + 1, n + 1])
            return (6 / ka) ** 2 * front * (-1) ** (m + n) * total / 4
        r += 2 if r == 0 else 1


def parts(z):
    return z.real, z.imag


def de_hoop_solution(ka, size):
    """The matrix and the solution of his eq. 2.08, for m and n below `size`."""
    d = mpmath.matrix([[de_hoop_d(m, n, ka) for n in range(size)] for m in range(size)])
    return d, mpmath.lu_solve(d, [6 / (1j * ka)] + [0] * (size - 1))
