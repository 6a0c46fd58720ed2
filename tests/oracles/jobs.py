"""A job in a module that a worker process can import."""

import math
from typing import NamedTuple


class Root(NamedTuple):
    number: int

    def run(self, progress):
        print("working", flush=True)
        progress(f"root of {self.number}", 0.5)
        return math.isqrt(self.number)
