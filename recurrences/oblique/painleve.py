"""The conducting disk at any incidence, from the solution at normal incidence and with no matrix.

It is not in the papers. The far fields of successive degrees obey Bessel's recurrence with 2l + 1
replaced by tau_l, and tau_l obeys a discrete Painleve equation. With S and D of `painleve`, and
' = d/d epsilon,

    r_(-1) = 2S/(S' + D'),     beta_(-1) = -epsilon r_(-1) - 2u S
    r_l    = (2l + 1 + beta_(l-1) - epsilon/r_(l-1))/(r_(l-1) (beta_(l-1) - 1) - epsilon)
    beta_l = r_(l-1) r_l (1 - beta_(l-1)),     tau_l = 2l + 1 + beta_(l-1) + beta_l.

The start and the constant 1 in beta_l were found numerically, and are not proved.
With y = epsilon s,

    a_(l+1)/a_l = rho_l = y/(tau_l + y rho_(l+1))
    b_(l+1)/b_l = eta_l = y/(tau_l + y eta_(l+1) r_(l+1)/r_(l-1)).

a_1 and b_1 are the soft pattern and the hard pattern over mu at normal incidence, each scaled to 1
on the axis. With f_1 the soft forward amplitude, w_m = (-1)^m f_1 tau_(m-1)/tau_0,
p_m = r_(m-2) r_(m-1), t_m = p_m/(1 + p_m), K_m = sin((m - 1) phi)/sin(phi), and 0 marking s0,

    TE  f_phi   = -sum w a a0 (K + 2t cos(m phi)),          f_theta = -mu sum 2 w t b a0 sin(m phi)
    TM  f_theta = -mu mu0 sum w b b0 (p K + 2t cos(m phi)),   f_phi = mu0 sum 2 w t a b0 sin(m phi).
"""

from functools import partial

from .. import painleve
from ..arithmetic.angles import ONE, S0, ZERO, Direction, U, dot
from ..arithmetic.ring import Tick, portion
from ..arithmetic.truncated import Truncated, big_o, constant
from . import quantities


def _normal_pattern(S: Truncated, hard: bool, tick: Tick) -> Truncated:
    """The mean of q Q (soft) or p P (hard) over (0, epsilon). q and p are Q and P on the axis.

    Q' = -mu0^2 P - 2u S Q/epsilon and P' = Q + 2u S P/epsilon, with Q(0) = 1 and P(0) = 0.
    """
    rate = (S * (2 * U)).terms
    Q, P = [ONE], [ZERO]
    for n in range(1, S.end):
        Q.append(((S0**2 - 1) * P[-1] - dot(rate, reversed(Q))) / n)
        P.append((Q[-2] + dot(rate, reversed(P))) / n)
        tick(0.6 * (n / S.end) ** 5)
    edge = Truncated(P if hard else Q)
    return (edge * _on_axis(edge)).mean()


def _on_axis(x: Truncated) -> Truncated:
    return x.map(lambda term: term.subs({"s0": 0}))


def _discrete_painleve(
    S: Truncated, D: Truncated, top: int, tick: Tick
) -> tuple[dict[int, Truncated], list[Truncated]]:
    """r_l and tau_l to l = top. Each step loses two orders, and each is needed to two fewer."""
    r, tau = {-1: S * 2 / (S + D).derivative()}, []
    beta = -(r[-1] << 1) - S * (2 * U)
    for l in range(top + 1):
        last, rest = r[l - 1], beta + (2 * l + 1)
        product = last * (beta - 1)
        epsilon = constant(1, last.end) << 1
        r[l] = (rest - epsilon / last) / (product - epsilon)
        beta = -product * r[l]
        tau.append(rest + beta)
        tick(1 - (1 - (l + 1) / (top + 1)) ** 3)
    return r, tau


def _patterns_by_degree(
    S: Truncated, r: dict[int, Truncated], tau: list[Truncated], hard: bool, tick: Tick
) -> list[Truncated]:
    """a_1, a_2, ... (soft) or b_1, b_2, ... (hard), at s0."""
    ratios = [big_o(1)]
    for l in range(len(tau) - 2, 0, -1):
        higher = ratios[-1] * (r[l + 1] / r[l - 1]) if hard else ratios[-1]
        divisor = tau[l] + (higher * S0 << 1)
        ratios.append(constant(S0, divisor.end) / divisor << 1)
        tick(0.2 * (1 - l / len(tau)) ** 5)
    first = _normal_pattern(S, hard, portion(tick, 0.2, 0.8))
    patterns = [first / _on_axis(first)]
    for ratio in ratios[:0:-1]:
        patterns.append(patterns[-1] * ratio)
        tick(1 - 0.2 * (1 - len(patterns) / len(ratios)) ** 5)
    return patterns


def _pattern(case: str, order: int, direction: Direction, tick: Tick) -> list[Truncated]:
    top, tm = order // 2 + 1, case == "tm"
    S, D, _ = (Truncated(x) for x in painleve.solve(U, 2 * top + 3))
    r, tau = _discrete_painleve(S, D, top, portion(tick, 0, 0.1))
    co_polar = _patterns_by_degree(
        S, r, tau, tm, portion(tick, 0.1, 0.5 if direction.in_plane else 0.3)
    )
    cross_polar = []
    if not direction.in_plane:
        cross_polar = _patterns_by_degree(S, r, tau, not tm, portion(tick, 0.3, 0.5))
    scale = (S + D << -1) * -U / tau[0]
    cosines, sines = direction.cosines(top), direction.sines(top)
    co = cross = big_o(order + 1)
    for m in range(1, top + 1):
        tick(1 - 0.5 * (1 - (m - 1) / top) ** 6)
        p = r[m - 2] * r[m - 1]
        t = p / (p + 1)
        incident = co_polar[m - 1] * (scale * tau[m - 1] * (-1) ** m)
        bracket = t * (2 * cosines[m]) + (p * sines[m - 1] if tm else sines[m - 1])
        co -= co_polar[m - 1].map(direction.observed) * (incident * bracket)
        if cross_polar:
            observed = cross_polar[m - 1].map(direction.observed)
            cross += observed * (incident * t) * ((2 if tm else -2) * sines[m])
    return [co, cross] if cross_polar else [co]


sigma = partial(quantities.sigma, _pattern)
rcs = partial(quantities.rcs, _pattern)
amplitude = partial(quantities.amplitude, _pattern)
