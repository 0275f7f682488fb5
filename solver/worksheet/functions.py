"""The named functions that a formula may call. Their NumPy twins are in `vector`."""

import math
from collections.abc import Callable
from typing import Any

from solver.mechanics import normal
from solver.mechanics.stiffness import SteppedShaft

# Keeps 45.000000001, the noise of float arithmetic, from being rounded up to 50.
NOISE = 1e-9

_shaft = SteppedShaft(lambda a, b: a if a < b else b, lambda a, b: a if a > b else b, remember=True)

FUNCTIONS: dict[str, Callable[..., Any]] = {
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "hypot": math.hypot,
    "abs": abs,
    "min": min,
    "max": max,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "exp": math.exp,
    "ln": math.log,
    "lg": math.log10,
    "ramp": lambda x: x if x > 0 else 0.0,
    "round_up": lambda x, step: math.ceil(x / step - NOISE) * step,
    "round_down": lambda x, step: math.floor(x / step + NOISE) * step,
    "round_to": lambda x, step: math.floor(x / step + 0.5 + NOISE) * step,
    "Phi": normal.probability,
    "deflection": _shaft.deflection,
    "slope": _shaft.slope,
    "twist": _shaft.twist,
}

CONSTANTS = {"pi": math.pi}

# in_unit(v, "m/s") is the bare number that an empirical formula expects.
IN_UNIT = "in_unit"
# with_unit(5, "kN") is the reverse: a bare number given its unit.
WITH_UNIT = "with_unit"
