"""Exact arithmetic modulo many small primes at once, in arrays of doubles.

A prime is below 2^22 and a residue lies within about half of it from zero, so a sum of up to
`MAX_TERMS` products of residues stays below 2^53, where doubles are exact.
"""

from collections.abc import Iterator
from math import prod
from typing import Any

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

Residues = NDArray[np.float64]

MAX_TERMS = 2000
_PRIME_BITS = 22


def primes_for(bits: int) -> list[int]:
    """The largest primes, enough for a product above 2^bits."""
    primes, product, candidate = [], 1, 2**_PRIME_BITS - 1
    while product.bit_length() <= bits:
        if fmpz(candidate).is_prime():
            primes.append(candidate)
            product *= candidate
        candidate -= 2
    return primes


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
    master = np.zeros((len(primes), count + 1))
    master[:, 0] = 1
    for j in range(count):
        master[:, 1:] = reduced(master[:, 1:] - nodes[:, j, None] * master[:, :-1], p)
    # Divide it by each (x - node), and evaluate each quotient at its own node.
    basis = np.empty((len(primes), count, count))
    term = at_node = np.zeros_like(nodes)
    for k in range(count):
        term = reduced(term * nodes + master[:, k, None], p)
        at_node = reduced(at_node * nodes + term, p)
        basis[:, count - 1 - k] = term
    weighted = reduced(values * inverse(at_node, p)[:, None], p[:, None])
    # Not matmul: BLAS would start threads of its own beside the caller's.
    return reduced(np.einsum("pnj,pkj->pnk", weighted, basis), p[:, None])


def lift(residues: NDArray[Any], primes: list[int], scale: int) -> Iterator[int]:
    """For each column of residues [prime, number], the least integer congruent to scale * it."""
    modulus = prod(primes)
    size = modulus.bit_length() // 16 + 1
    cofactors = [modulus // p for p in primes]
    limbs = np.frombuffer(b"".join(c.to_bytes(2 * size, "little") for c in cofactors), "<u2")
    p = np.array(primes, dtype=np.float64)[:, None]
    factors = [scale % q * pow(c % q, -1, q) % q for c, q in zip(cofactors, primes, strict=True)]
    weights = np.mod(residues * np.array(factors, dtype=np.float64)[:, None], p)
    sums = (weights.T @ limbs.reshape(len(primes), size)).astype("<u8")
    # A sum has at most 49 bits, so every fourth limb can be laid end to end with the next.
    half = modulus // 2
    for row in sums:
        total = sum(int.from_bytes(row[j::4].tobytes(), "little") << 16 * j for j in range(4))
        yield (total + half) % modulus - half
