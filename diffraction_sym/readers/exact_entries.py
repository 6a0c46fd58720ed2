"""An exact entry of a user's table: rationals and powers of pi, as text. Nothing is evaluated.

The grammar covers what we print, and what SymPy and Mathematica do:

    sum     = product {("+" | "-") product}
    product = factor {["*" | "/"] factor}
    factor  = {"+" | "-"} atom [("^" | "**") whole number]
    atom    = integer | pi | "(" sum ")" | Rational(sum, sum)
"""

import re
from collections import defaultdict

from flint import fmpq, fmpz

from ..core.arguments import shown
from ..core.errors import InputError
from ..low_frequency.terms.coefficient import MAX_PI_POWER, Coefficient, from_terms

_Terms = dict[int, fmpq]
"""The rational factor of pi^-k at each k."""

_TOKEN = re.compile(r"0x[0-9a-f]+|[0-9]+|[a-z]+|\*\*|\S")
_SPELLINGS = str.maketrans(
    {
        "\N{MINUS SIGN}": "-",
        "\N{EN DASH}": "-",
        "\N{GREEK SMALL LETTER PI}": " pi ",
        "[": "(",
        "]": ")",
    }
)
_MAX_DEPTH = 50
_MAX_EXPONENT = MAX_PI_POWER
# The arithmetic of an entry may handle so many bits, and so many more for each of its characters.
# An operation counts for at least `_LEAST_BITS`.
_FREE_BITS = 500_000
_BITS_PER_CHARACTER = 100
_LEAST_BITS = 100


def _bits(terms: _Terms) -> int:
    return sum(max(x.p.bit_length() + x.q.bit_length(), _LEAST_BITS) for x in terms.values())


class _Parser:
    """Reads one entry from left to right. Its work is bounded by the length of the entry."""

    def __init__(self, text: str) -> None:
        self._tokens = (x[0] for x in _TOKEN.finditer(text.translate(_SPELLINGS).lower()))
        self._next = next(self._tokens, "")
        self._allowance = _FREE_BITS + _BITS_PER_CHARACTER * len(text)

    def entry(self) -> _Terms:
        """The value of the whole text."""
        value = self._sum(0)
        self._expect("")
        return value

    def _take(self, *wanted: str) -> str | None:
        """Pass the next token and return it, if it is one of these."""
        if (token := self._next) not in wanted:
            return None
        self._next = next(self._tokens, "")
        return token

    def _unexpected(self) -> InputError:
        if self._next == ".":
            return InputError("has a decimal point, and an exact entry has only integers")
        if not self._next:
            return InputError("ends too soon")
        return InputError(f"has an unexpected {shown(self._next)}")

    def _expect(self, token: str) -> None:
        if self._take(token) is None:
            raise self._unexpected()

    def _spend(self, bits: int) -> None:
        self._allowance -= bits
        if self._allowance < 0:
            raise InputError("is too large to work out")

    def _times(self, a: _Terms, b: _Terms) -> _Terms:
        self._spend(len(a) * _bits(b) + len(b) * _bits(a))
        product: _Terms = defaultdict(fmpq)
        for j, x in a.items():
            for k, y in b.items():
                product[j + k] += x * y
        return product

    def _power(self, base: _Terms, exponent: int) -> _Terms:
        terms = [(k, x) for k, x in base.items() if x]
        if len(terms) == 1:
            [(k, x)] = terms
            self._spend(abs(exponent) * (x.p.bit_length() + x.q.bit_length() - 2))
            return {k * exponent: x**exponent}
        if exponent < 0:
            raise InputError("divides by a sum of powers of pi" if terms else "divides by zero")
        result = {0: fmpq(1)}
        for _ in range(exponent):
            result = self._times(result, base)
        return result

    def _sum(self, depth: int) -> _Terms:
        if depth > _MAX_DEPTH:
            raise InputError("has brackets that are nested too deeply")
        total: _Terms = defaultdict(fmpq)
        while True:
            for k, x in self._product(depth).items():
                total[k] += x
                self._spend(_bits({k: total[k]}))
            if self._next not in ("+", "-"):  # The next factor takes the sign.
                return total

    def _product(self, depth: int) -> _Terms:
        product = self._factor(depth)
        divided = False
        while (operator := self._take("*", "/")) or self._next in ("pi", "("):
            if divided and not operator:
                raise InputError("is ambiguous: write 1/(9*pi) or pi/9, and not 1/9 pi")
            divided = operator == "/"
            factor = self._factor(depth)
            product = self._times(product, self._power(factor, -1) if divided else factor)
        return product

    def _sign(self) -> int:
        sign = 1
        while token := self._take("+", "-"):
            sign = -sign if token == "-" else sign
        return sign

    def _factor(self, depth: int) -> _Terms:
        sign = self._sign()
        value = self._atom(depth)
        if self._take("^", "**"):
            value = self._power(value, self._exponent())
            if self._next in ("^", "**"):
                raise InputError("has a power in an exponent")
        return {k: sign * x for k, x in value.items()}

    def _exponent(self) -> int:
        bracketed = self._take("(")
        exponent = self._sign() * self._integer()
        if abs(exponent) > _MAX_EXPONENT:
            raise InputError(f"has an exponent beyond {_MAX_EXPONENT}")
        if bracketed:
            self._expect(")")
        return int(exponent)

    def _integer(self) -> fmpz:
        """FLINT reads the decimal integers, which may be too long for `int`."""
        token = self._next
        if not "0" <= token[:1] <= "9":
            raise self._unexpected()
        self._take(token)
        return fmpz(int(token, 16) if token.startswith("0x") else token)

    def _atom(self, depth: int) -> _Terms:
        if self._take("pi"):
            return {-1: fmpq(1)}
        is_ratio = self._take("rational")
        if not is_ratio and self._next != "(":
            return {0: fmpq(self._integer())}
        self._expect("(")
        value = self._sum(depth + 1)
        if is_ratio:
            self._expect(",")
            value = self._times(value, self._power(self._sum(depth + 1), -1))
        self._expect(")")
        return value


def read_exact(text: str) -> Coefficient:
    """The value of an entry, unless it is malformed, ambiguous or huge.

    >>> read_exact("(64*(-9 + Pi^2))/(9*Pi^4)"), read_exact("Rational(4, 9) - 4*pi**(-2)")
    (-64/pi^4 + 64/(9*pi^2), -4/pi^2 + 4/9)
    """
    try:
        terms = {k: x for k, x in _Parser(text).entry().items() if x}
        if any(abs(k) > MAX_PI_POWER for k in terms):
            raise InputError(f"has a power of pi beyond {MAX_PI_POWER}")
    except InputError as error:
        raise InputError(f"{shown(text)} {error}") from None
    return from_terms(terms)
