"""Exact arithmetic modulo many small primes at once, in arrays of doubles.

A prime is below 2^22 and a residue lies within about half of it from zero, so a sum of up to
`MAX_TERMS` products of residues stays below 2^53, where doubles are exact.
"""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import islice
from math import prod
from typing import Any

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

Residues = NDArray[np.float64]

MAX_TERMS = 2000
_PRIME_BITS = 22

# Powers in one matrix product. Narrow products skip the zeros of a triangle, and BLAS starts no
# threads for them beside the caller's.
_TILE = 32


def largest_primes(count: int) -> list[int]:
    """The primes to use. Each is above 2^21."""
    candidates = range(2**_PRIME_BITS - 1, 2 ** (_PRIME_BITS - 1), -2)
    return list(islice((p for p in candidates if fmpz(p).is_prime()), count))


def reduced(x: Residues, p: Residues) -> Residues:
    """The residue of x nearest to zero."""
    multiple = np.rint(x / p)
    multiple *= p
    return np.subtract(x, multiple, out=multiple)


def inverse(x: Residues, p: Residues) -> Residues:
    """1/x, as x^(p - 2)."""
    exponent = p.astype(np.int64) - 2
    result, power = np.ones(np.broadcast_shapes(x.shape, p.shape)), reduced(x, p)
    for bit in range(_PRIME_BITS):
        result = reduced(result * np.where(exponent >> bit & 1, power, 1), p)
        power = reduced(power * power, p)
    return result


def interpolate(values: Residues, nodes: Residues, primes: Residues) -> Residues:
    """Lagrange: coefficients [prime, polynomial, power] from values [prime, polynomial, node]."""
    p, count = primes[:, None], len(nodes)
    nodes = reduced(nodes, p)
    # The product of all (x - node), highest power first.
    node_product = np.zeros((len(primes), count + 1))
    node_product[:, 0] = 1
    for j in range(count):
        node_product[:, 1:] = reduced(
            node_product[:, 1:] - nodes[:, j, None] * node_product[:, :-1], p
        )
    # Divide it by each (x - node), and evaluate each quotient at its own node.
    basis = np.empty((len(primes), count, count))
    term = at_node = np.zeros_like(nodes)
    for k in range(count):
        term = reduced(term * nodes + node_product[:, k, None], p)
        at_node = reduced(at_node * nodes + term, p)
        basis[:, count - 1 - k] = term
    weighted = reduced(values * inverse(at_node, p)[:, None], p[:, None])
    # Not matmul: BLAS would start threads of its own beside the caller's.
    return reduced(np.einsum("pnj,pkj->pnk", weighted, basis), p[:, None])


def divide(
    numerator: Residues, divisor: Residues, lengths: list[int], primes: Residues
) -> Residues:
    """The quotient of series whose terms are polynomials, each as [prime, term, power].

    The divisor's first term is 1. Term n of the quotient has lengths[n] powers, which never falls.
    """
    count, terms, width = divisor.shape
    backward = np.ascontiguousarray(divisor[:, ::-1].transpose(0, 2, 1))
    depths = np.maximum.accumulate(
        (divisor.any(axis=0) * np.arange(width)).max(axis=1) + 1
    ).tolist()
    starts = [(j, bisect_right(lengths, j)) for j in range(0, lengths[-1], _TILE)]
    quotient = np.zeros((count, terms, lengths[-1]))
    for n, length in enumerate(lengths):
        # Row d of the products is moved d places to the right by reading it one place shorter.
        products = np.zeros((count, depths[n], length + width + 1))
        for j, first in starts:
            if first < n:
                rows, columns = slice(depths[n - first]), slice(j, min(j + _TILE, length))
                known = quotient[:, first:n, columns]
                products[:, rows, columns] = backward[:, rows, first - n - 1 : -1] @ known
        flat = reduced(products, primes[:, None, None]).reshape(count, -1)[:, : -depths[n]]
        rest = -flat.reshape(count, depths[n], -1).sum(axis=1)
        rest[:, :width] += numerator[:, n]
        quotient[:, n, :length] = reduced(rest[:, :length], primes[:, None])
    return quotient


class Lift:
    """The Chinese remainder theorem for some primes."""

    def __init__(self, primes: list[int]) -> None:
        self._modulus = prod(primes)
        size = self._modulus.bit_length() // 16 + 1
        cofactors = [self._modulus // p for p in primes]
        limbs = np.frombuffer(b"".join(c.to_bytes(2 * size, "little") for c in cofactors), "<u2")
        self._limbs = limbs.reshape(len(primes), size).astype(np.float64)
        factors = [pow(c % p, -1, p) for c, p in zip(cofactors, primes, strict=True)]
        self._factors, self._primes = np.array([factors, primes], dtype=np.float64)

    def __call__(self, residues: NDArray[Any]) -> Iterator[int]:
        """For each column of residues [prime, number], the least integer that has them."""
        weights = reduced(residues.T * self._factors, self._primes)
        weights += self._primes * (weights < 0)
        # A sum has at most 49 bits, so every fourth limb can be laid end to end with the next.
        half = self._modulus // 2
        for row in (weights @ self._limbs).astype("<u8"):
            total = sum(int.from_bytes(row[j::4].tobytes(), "little") << 16 * j for j in range(4))
            yield (total + half) % self._modulus - half
