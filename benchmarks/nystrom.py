"""Nystrom solutions of the integral equations of Boersma and Anthonissen. It imports no engine.

The kernels grow like exp(2 ka), so the arithmetic needs about 3 ka bits beyond those wanted.
"""

from collections.abc import Callable
from fractions import Fraction

from flint import acb, acb_mat, arb, ctx


class Nystrom:
    """Gauss-Legendre nodes on (0, 1), with the other half of the interval folded in."""

    def __init__(self, ka: Fraction | float, digits: int) -> None:
        ka = Fraction(ka)
        self.bits = (
            int(3 * ka + 3.4 * digits + 30) + 5 * (ka.denominator // ka.numerator).bit_length()
        )
        count = int(ka / 2 + 2 * (digits**2 * ka / 144) ** (1 / 3) + digits / 4)
        with ctx.workprec(self.bits):
            self.alpha = arb(ka.numerator) / ka.denominator
            rule = [arb.legendre_p_root(2 * count, k, weight=True) for k in range(count)]
        self.nodes, self.weights = zip(*rule, strict=True)

    def _kernel(self, x: arb) -> arb:
        return self.alpha if x.contains(0) else (self.alpha * x).sinh() / x

    def _kernel_slope(self, x: arb) -> arb:
        return (self.alpha * (self.alpha * x).cosh() - self._kernel(x)) / x

    def _row(self, kernel: Callable[[arb], arb], t: arb, parity: int) -> list[acb]:
        over = acb(0, -1 / arb.pi())
        pairs = zip(self.nodes, self.weights, strict=True)
        return [over * (w * (kernel(t - s) + parity * kernel(t + s))) for s, w in pairs]

    def _solve(self, source: Callable[[arb], arb], parity: int) -> list[acb]:
        matrix = -acb_mat([self._row(self._kernel, t, parity) for t in self.nodes])
        for j in range(len(self.nodes)):
            matrix[j, j] += 1
        right = acb_mat([[source(t)] for t in self.nodes])
        return [x.mid() for x in matrix.solve(right, algorithm="approx").entries()]

    def _integral(self, weight: Callable[[arb], arb], h: list[acb]) -> acb:
        return sum(w * weight(t) * x for t, w, x in zip(self.nodes, self.weights, h, strict=True))

    def _at_edge(self, kernel: Callable[[arb], arb], h: list[acb], parity: int) -> acb:
        return sum(k * x for k, x in zip(self._row(kernel, arb(1), parity), h, strict=True))

    def far_field(self, problem: str, mu: arb | float = 1) -> acb:
        """f/a at cos(theta) = mu, from eq. 2.1 or 3.1."""
        function, parity = (arb.cosh, 1) if problem == "soft" else (arb.sinh, -1)
        with ctx.workprec(self.bits):
            h = self._solve(lambda t: function(self.alpha * t), parity)
            return (
                -2 * parity / arb.pi() * self._integral(lambda t: function(self.alpha * mu * t), h)
            )

    def sigma(self, problem: str) -> arb:
        """Eq. 2.2, 3.2 or 4.5."""
        with ctx.workprec(self.bits):
            if problem != "em":
                return 4 * self.far_field(problem).imag / self.alpha
            alpha = self.alpha
            sinh, cosh = alpha.sinh(), alpha.cosh()
            f0 = self._solve(lambda t: (alpha * t).sinh() / alpha, -1)
            g0 = self._solve(lambda t: (alpha * t).cosh(), 1)
            g1 = self._solve(lambda t: t * (alpha * t).sinh() / alpha, 1)
            f0_edge = sinh / alpha + self._at_edge(self._kernel, f0, -1)
            g0_edge = cosh + self._at_edge(self._kernel, g0, 1)
            g1_edge = sinh / alpha + self._at_edge(self._kernel, g1, 1)
            g0_slope = alpha * sinh + self._at_edge(self._kernel_slope, g0, 1)
            g1_slope = sinh / alpha + cosh + self._at_edge(self._kernel_slope, g1, 1)
            C = f0_edge / (-f0_edge + g1_slope - g1_edge / g0_edge * g0_slope)
            return 8 / arb.pi() * ((C + 1) * self._integral(lambda t: (alpha * t).sinh(), f0)).imag
