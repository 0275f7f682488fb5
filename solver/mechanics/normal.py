"""The standard normal law."""

import math
from statistics import NormalDist

HIGHEST_TABULATED = 0.9999
_STANDARD = NormalDist()


def probability(u: float) -> float:
    """Φ(u). The manuals' quantile is negative for a reliable part, so they take Φ(−U).

    >>> round(probability(0.6), 4)
    0.7257
    """
    return 0.5 * math.erfc(-u / math.sqrt(2))


def quantile(p: float) -> float:
    """The inverse of Φ, held at the ends of a four-decimal table."""
    return _STANDARD.inv_cdf(min(max(p, 1 - HIGHEST_TABULATED), HIGHEST_TABULATED))
