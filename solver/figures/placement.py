"""Finds each label a place that no other label, and if possible no line, has taken."""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

Point = tuple[float, float]
Side = tuple[int, int]
_Edges = tuple[float, float, float, float]  # a bare Box, which is quicker to make

ON: Side = (0, 0)
ABOVE: Side = (0, -1)
BELOW: Side = (0, 1)
LEFT: Side = (-1, 0)
RIGHT: Side = (1, 0)
CORNERS: tuple[Side, ...] = ((1, -1), (-1, -1), (1, 1), (-1, 1))

GAP = 3.0
_STEP = 7.0
_TRIES_CLEAR_OF_LINES = 6
_PIECE = 6.0


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def meets(self, other: "Box") -> bool:
        return _meets_any(self, [other])

    def nearest_to(self, point: Point) -> Point:
        return min(max(point[0], self.left), self.right), min(max(point[1], self.top), self.bottom)


def _meets_any(box: _Edges, others: Sequence[_Edges]) -> bool:
    left, top, right, bottom = box
    return any(True for x1, y1, x2, y2 in others if top < y2 and y1 < bottom and left < x2 and x1 < right)


class Room:
    """A strip of fixed width and any height."""

    def __init__(self, width: float) -> None:
        self._width = width
        self._labels: list[Box] = []
        self._lines: list[_Edges] = []

    def block(self, box: Box) -> None:
        self._lines.append(box)

    def block_line(self, start: Point, end: Point) -> None:
        """A slanting line is covered by a chain of small boxes."""
        (x, y), dx, dy = start, end[0] - start[0], end[1] - start[1]
        pieces = max(1, math.ceil(min(abs(dx), abs(dy)) / _PIECE * 2))
        x1, y1 = start
        for n in range(1, pieces + 1):
            x2, y2 = x + dx * n / pieces, y + dy * n / pieces
            left, right = (x1, x2) if dx > 0 else (x2, x1)
            top, bottom = (y1, y2) if dy > 0 else (y2, y1)
            self._lines.append((left - 0.5, top - 0.5, right + 0.5, bottom + 0.5))
            x1, y1 = x2, y2

    def take(self, width: float, height: float, anchor: Point, sides: Sequence[Side]) -> Box:
        clear = (box for box in self._near(width, height, anchor, sides) if not _meets_any(box, self._lines))
        crossed = self._near(width, height, anchor, sides)
        candidates = itertools.chain(clear, crossed, self._further(width, height, anchor))
        box = next(box for box in candidates if self._is_free(box))
        self._labels.append(box)
        return box

    def _is_free(self, box: Box) -> bool:
        return not _meets_any((box.left - 2, box.top, box.right + 2, box.bottom), self._labels)

    def _near(self, width: float, height: float, anchor: Point, sides: Sequence[Side]) -> Iterator[Box]:
        for n in range(_TRIES_CLEAR_OF_LINES):
            for side in sides:
                yield self._box(width, height, anchor, side, GAP + _STEP * n)

    def _further(self, width: float, height: float, anchor: Point) -> Iterator[Box]:
        for n in itertools.count():
            for side in (ABOVE, BELOW, *CORNERS):
                yield self._box(width, height, anchor, side, GAP + _STEP * n)

    def _box(self, width: float, height: float, anchor: Point, side: Side, gap: float) -> Box:
        left = anchor[0] - width / 2 + side[0] * (width / 2 + gap)
        top = anchor[1] - height / 2 + side[1] * (height / 2 + gap)
        left = max(min(left, self._width - width - 2), 2)
        return Box(left, top, left + width, top + height)
