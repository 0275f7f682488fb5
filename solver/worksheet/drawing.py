"""What a method says about its figures, as data. Positions and conditions are formulas."""

from dataclasses import dataclass

from solver.text import Text


@dataclass(frozen=True)
class Station:
    """A lettered point of the shaft."""

    label: str
    z: str
    part: str  # "bearing", "gear" or "coupling"
    when: str = ""


@dataclass(frozen=True)
class Arrow:
    """A force, or a couple, drawn up (clockwise) where `direction` is positive and left out where it is 0."""

    key: str
    z: str
    direction: str
    couple: bool = False


@dataclass(frozen=True)
class Plane:
    title: Text
    arrows: tuple[Arrow, ...]


@dataclass(frozen=True)
class LoadingScheme:
    stations: tuple[Station, ...]
    planes: tuple[Plane, ...]
    convention: Text
