"""The shapes that a set formula is made of, whatever it is finally written as."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Symbol:
    written: str  # base_subscript^superscript


@dataclass(frozen=True)
class Number:
    digits: str
    unit: str = ""


@dataclass(frozen=True)
class Operator:
    sign: str


@dataclass(frozen=True)
class Words:
    text: str


@dataclass(frozen=True)
class Row:
    items: tuple["Box", ...]


@dataclass(frozen=True)
class Fenced:
    inside: "Box"
    fences: str = "()"


@dataclass(frozen=True)
class Fraction:
    top: "Box"
    bottom: "Box"


@dataclass(frozen=True)
class Root:
    inside: "Box"
    degree: int = 2


@dataclass(frozen=True)
class Power:
    base: "Box"
    exponent: "Box"


Box = Symbol | Number | Operator | Words | Row | Fenced | Fraction | Root | Power
