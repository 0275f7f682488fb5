"""What the workbench reads from the reducer manual's tables."""

from typing import NamedTuple

from solver.methods import load_method
from solver.methods.reducer_shaft.handbook import STEELS
from solver.workbench.design import Design, Step
from solver.worksheet.tables import Cell

METHOD = "reducer-shaft"
STEEL_NAMES = tuple(str(row[0]) for row in STEELS.rows)
CARBON_STEELS = ("Ст5", "45")

# The rows of table 3.7: I is an interference fit, II a transition fit, III a sliding one.
FIT_ROWS = {"h6": "III", "js6": "II", "k6": "II", "m6": "II", "n6": "II", "p6": "I", "r6": "I", "s6": "I"}
# Table 3.5: the coarsest Ra, µm, that each finish allows.
ROUGHNESS = {"1": 0.2, "2": 0.8, "3": 1.6, "4": 3.2}
# Table 3.6, the least KV of the column Kσ = 1: hardening helps a plain surface far less than a notch.
PLAIN_HARDENING = {"none": 1.0, "induction": 1.3, "nitriding": 1.15, "rolling": 1.2, "shot": 1.1}
# Table 2.12: the hardness HB that goes with the listed strength, and the largest blank, mm, that reaches it.
HARDNESS = {"Ст5": 190, "45": 270, "40Х": 270, "40ХН": 270, "20Х": 197, "18ХГТ": 330}
LARGEST_BLANK = {"45": 80, "40Х": 120, "40ХН": 200, "20Х": 120, "18ХГТ": 60}
# The note under table 2.10.
KEY_LENGTHS = (6, 8, 10, 12, 14, 16, 18, 20, 25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90, 100, 110, 125, 140, 160)


class Key(NamedTuple):
    width: float
    height: float
    depth: float


def read(table: str, *arguments: Cell) -> float:
    return float(load_method(METHOD).lookups[table].value(*arguments))


def key_for(diameter: float) -> Key:
    return Key(*(read("keys", column, diameter) for column in "bht"))


def fillet_radius(step: Step) -> float:
    return read("fillet_radii", "r", step.diameter) if step.fillet is None else step.fillet


def end_chamfer(design: Design) -> float:
    return read("shoulders", "f", min(design.steps[0].diameter, design.steps[-1].diameter))
