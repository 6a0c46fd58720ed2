"""Newby's equations in the paper's own layout: his F, his brackets and exp(+i omega t).

`scanned` names one reading of the scan to use in place of its correction.
"""

import mpmath

mp = mpmath.mp.clone()
mp.dps = 60
i, pi, half = mp.j, mp.pi, mp.mpf(1) / 2

SCANNED = ["66 radical", "65 sign", "56 sign", "56 power", "68 leading sign"]


class Paper:
    def __init__(self, alpha, degrees, scanned=None):
        self.alpha, self.s = mp.mpf(alpha), mp.sinpi(mp.mpf(degrees) / 180)
        self.scanned = scanned

    def read(self, place, corrected, scanned):
        return scanned if self.scanned == place else corrected

    def pair(self, first, second):
        phase = mp.expj(self.alpha * self.s)
        return first * phase + i * second / phase

    def powers(self, p, sign):
        return self.pair((1 + self.s) ** p, sign * (1 - self.s) ** p)

    def ratios(self, p, n, sign=1):
        up, down = 1 + self.s, 1 - self.s
        return self.pair((up / 2) ** p / down**n, sign * (down / 2) ** p / up**n)

    def eq_56(self):
        alpha, s, powers = self.alpha, self.s, self.powers
        leading = powers(half, self.read("68 leading sign", -1, 1))
        quarter = self.pair((1 + s) ** 1.5, (1 - s) ** self.read("56 power", 1.5, half))
        second = 5 * powers(half, 1) / 8 - quarter / 4
        weights = {-0.5: 8, 0.5: -55, 1.5: 44, 2.5: -12}
        third = sum(w * powers(p, -1) for p, w in weights.items()) / 128
        step = i / (alpha * s)
        series = leading + step * second + self.read("56 sign", 1, -1) * step**2 * third
        return mp.sqrt(2 / (pi * alpha * s**3)) * mp.expjpi(-0.25) * series

    def eq_65(self):
        alpha, s, ratios = self.alpha, self.s, self.ratios
        last = self.read("65 sign", -1, 1) * ratios(half, 1, -1) / s
        series = ratios(half, 1) / 4 + i * (9 * ratios(half, 2) - 3 * ratios(1.5, 2) + last) / (
            32 * alpha
        )
        across = mp.expj(-2 * alpha) / (pi * alpha**2)
        along = mp.expjpi(-0.25) * self.powers(-half, 1) / mp.sqrt(pi * alpha**5)
        small = (along + across * ratios(half, 1) / alpha) / mp.sqrt(128)
        return (i * across * series - small) / mp.sqrt(s)

    def eq_66(self):
        alpha, s = self.alpha, self.s
        radicand = self.read("66 radical", 1 - s, 1 + s)
        bracket = self.pair(mp.sqrt((1 + s) / 2) / (1 - s), mp.sqrt(radicand / 2) / (1 + s))
        return (mp.sqrt(2) - 1) * mp.expj(-2 * alpha) * bracket / (16 * pi * alpha**3 * mp.sqrt(s))

    def eq_68(self):
        return self.eq_56() + self.eq_65() + self.eq_66()

    def further_terms(self):
        """The terms in alpha^(-7/2) and alpha^-4, which are not in the paper."""
        b, trip = i * self.alpha, mp.expj(-2 * self.alpha)

        def amplitude(x):
            rim = mp.polyval([40, -36, 90, -105], x) / (1024 * x**4)
            twice = trip**2 / (128 * pi * (1 - x))
            once = mp.polyval([213, -958, 1433, -244, 36], x) / (4096 * x**2 * (1 - x) ** 3)
            terms = (rim + twice) / (mp.sqrt(pi) * b**3.5) - i * trip * once / (pi * b**4)
            return mp.sqrt(2 * (1 + x) / self.s) * terms

        return self.pair(amplitude(self.s), amplitude(-self.s))


def ours(F):
    """Newby's F as f/a for exp(-i omega t)."""
    return -mp.conj(F) / 2
