"""SVG drawings made from a method and its values."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    id: str
    stage: str
    title: str
    svg: str
