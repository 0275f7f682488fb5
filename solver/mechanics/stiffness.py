"""Deflection, slope and twist of a stepped round shaft on two bearings.

The shaft has diameter `d` except over `steps`: (from, to, diameter) stretches that do not overlap.
`forces` are (z, F), reactions included; `couples` are (z, jump of the bending moment).
The equation is y″ = M(z)/(E·I(z)), M = ΣF·⟨z − zF⟩ + ΣC·⟨z − zC⟩⁰, I = πd⁴/64, integrated exactly.
"""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

Number = Any  # a float for one student, a NumPy array for many
Rows = Sequence[tuple[Number, ...]]
Pick = Callable[[Number, Number], Number]


class SteppedShaft:
    """The same arithmetic over floats or arrays, given that kind's min and max."""

    def __init__(self, smaller: Pick, larger: Pick, *, remember: bool = False) -> None:
        self._min, self._max = smaller, larger
        # Every deflection and slope of one plane needs the same integrals at the bearings. Arrays cannot be keys.
        self._integrals = lru_cache(maxsize=256)(self._integrate) if remember else self._integrate

    def deflection(
        self, z: Number, bearings: tuple[Number, Number], E: Number, d: Number, steps: Rows, forces: Rows, couples: Rows
    ) -> Number:
        left, right = bearings
        at_left, at_right, here = (self._integrals(x, d, steps, forces, couples)[1] for x in (left, right, z))
        return (here - at_left - (at_right - at_left) * (z - left) / (right - left)) * 64 / (math.pi * E)

    def slope(
        self, z: Number, bearings: tuple[Number, Number], E: Number, d: Number, steps: Rows, forces: Rows, couples: Rows
    ) -> Number:
        left, right = bearings
        at_left, at_right = (self._integrals(x, d, steps, forces, couples)[1] for x in (left, right))
        turn = self._integrals(z, d, steps, forces, couples)[0]
        return (turn - (at_right - at_left) / (right - left)) * 64 / (math.pi * E)

    def twist(self, start: Number, end: Number, T: Number, G: Number, d: Number, steps: Rows) -> Number:
        """φ = Σ T·l/(G·Ip) between the two points where the torque enters and leaves, Ip = πd⁴/32."""
        low, high = self._min(start, end), self._max(start, end)
        compliance = (high - low) / d**4
        for begin, finish, extra in self._stretches(d, steps):
            compliance = compliance + extra * self._max(self._min(finish, high) - self._max(begin, low), 0.0)
        return 32 * T * compliance / (math.pi * G)

    def _stretches(self, d: Number, steps: Rows) -> list[tuple[Number, Number, Number]]:
        """Each step as (left end, right end, what it adds to the plain shaft's 1/d⁴)."""
        return [(self._min(a, b), self._max(a, b), size**-4 - d**-4) for a, b, size in steps]

    def _integrate(self, z: Number, d: Number, steps: Rows, forces: Rows, couples: Rows) -> tuple[Number, Number]:
        """The first and second integrals of M/d⁴ from the far left up to z."""
        first, second = (integral / d**4 for integral in self._plain(z, forces, couples))
        for begin, finish, extra in self._stretches(d, steps):
            for edge, change in ((self._min(begin, z), -extra), (self._min(finish, z), extra)):
                area, moment = self._plain(edge, forces, couples)
                first = first + change * area
                second = second + change * (moment + area * (z - edge))
        return first, second

    def _plain(self, z: Number, forces: Rows, couples: Rows) -> tuple[Number, Number]:
        """The first and second integrals of M itself."""
        first = second = 0.0
        for position, force in forces:
            arm = self._max(z - position, 0.0)
            area = force * arm * arm / 2
            first, second = first + area, second + area * arm / 3
        for position, couple in couples:
            arm = self._max(z - position, 0.0)
            first, second = first + couple * arm, second + couple * arm * arm / 2
        return first, second
