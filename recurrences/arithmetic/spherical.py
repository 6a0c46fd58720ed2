"""Taylor coefficients of the spherical Bessel functions, and of Galerkin's matrices in them."""

from math import factorial, prod

from flint import fmpq

from .gamma import gamma_ratio


def bessel_term(l: int, e: int) -> fmpq:
    """The coefficient of x^l (-x^2)^e in j_l(x).

    >>> bessel_term(1, 0), bessel_term(1, 1)
    (1/3, 1/30)
    """
    return fmpq(1, 2**e * factorial(e) * prod(range(1, 2 * (l + e) + 2, 2)))


def galerkin_term(h: int, q: int, l: int, k: int) -> fmpq:
    """The coefficient of epsilon^q in (2/pi) i^(l+k) M_lk, without the factor u of odd q.

    M_lk is the integral over x > 0 of j_l j_k x/gamma for the soft disk (h = 0) and of
    j_l j_k gamma/x for the hard (h = 1), with gamma^2 = x^2 + epsilon^2. l - k is even.
    """
    below = q - l - k + 1, q + l + k + 3, q + l - k + 2, q - l + k + 2
    ratio = gamma_ratio([q + 1, q + 1], below)
    return ratio and ratio / (2 - 2 * h * q)
