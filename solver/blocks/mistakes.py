"""The known mistakes that several methods share. A message names the cause and never the value."""

from dataclasses import dataclass

from solver.text import Text
from solver.worksheet.model import Alternative


@dataclass(frozen=True)
class Variation:
    """A mistake, misprint or other right form; calling it gives the formula that it comes to in one step."""

    id: str
    ru: str
    en: str

    def __call__(self, formula: str) -> Alternative:
        return Alternative(self.id, formula, Text(self.ru, self.en))


ADDED_NOT_COMBINED = Variation(
    "added_not_combined",
    "Составляющие сложены арифметически. Они взаимно перпендикулярны: нужен корень из суммы квадратов.",
    "The components were added. They are at right angles: take the root of the sum of squares.",
)
HYPOTHESIS_IV_FOR_III = Variation(
    "hypothesis_iv_for_iii",
    "Применена IV гипотеза прочности, а задана III.",
    "Strength hypothesis IV was used where III is set.",
)
HYPOTHESIS_III_FOR_IV = Variation(
    "hypothesis_iii_for_iv",
    "Применена III гипотеза прочности, а задана IV.",
    "Strength hypothesis III was used where IV is set.",
)
TORQUE_FORGOTTEN = Variation("torque_forgotten", "Не учтён крутящий момент.", "The torque was left out.")
DIAMETER_FOR_RADIUS = Variation(
    "diameter_for_radius",
    "Плечом силы взят диаметр, а не радиус.",
    "The diameter was taken as the arm, not the radius.",
)
SQUARE_FOR_CUBE_ROOT = Variation(
    "square_for_cube_root", "Извлечён квадратный корень вместо кубического.", "A square root was taken for a cube root."
)
WK_FOR_W = Variation(
    "wk_for_w",
    "Взят момент сопротивления кручению, а нужен момент сопротивления изгибу.",
    "The torsional section modulus was used where the bending one belongs.",
)
W_FOR_WK = Variation(
    "w_for_wk",
    "Взят момент сопротивления изгибу, а нужен момент сопротивления кручению.",
    "The bending section modulus was used where the torsional one belongs.",
)
KEYWAY_FORGOTTEN = Variation(
    "keyway_forgotten",
    "Не учтено ослабление сечения шпоночным пазом.",
    "The keyway's weakening of the section was left out.",
)
TAU_MAX_FOR_AMPLITUDE = Variation(
    "tau_max_for_amplitude",
    "Наибольшее касательное напряжение взято за амплитуду. Цикл отнулевой.",
    "The peak shear stress was taken as the amplitude. The cycle runs from zero.",
)
SURFACE_FORGOTTEN = Variation(
    "surface_forgotten", "Не учтено качество поверхности.", "The surface finish was left out."
)
CONCENTRATION_FORGOTTEN = Variation(
    "concentration_forgotten", "Не учтена концентрация напряжений.", "Stress concentration was left out."
)
LESSER_FACTOR_TAKEN = Variation(
    "lesser_factor_taken",
    "Взят один из частных запасов. Изгиб и кручение действуют вместе: объедините оба.",
    "One partial factor was taken. Bending and torsion act together: combine both.",
)
ROOT_FORGOTTEN = Variation("root_forgotten", "Не извлечён квадратный корень.", "The square root was not taken.")
SQUARES_FORGOTTEN = Variation(
    "squares_forgotten", "Слагаемые под корнем не возведены в квадрат.", "The terms under the root were not squared."
)
FAILURE_FOR_SURVIVAL = Variation(
    "failure_for_survival",
    "Найдена вероятность отказа, а нужна вероятность безотказной работы.",
    "This is the probability of failure, where that of survival is asked.",
)
RATIO_INVERTED = Variation("ratio_inverted", "Отношение перевёрнуто.", "The ratio is upside down.")
DEGREES_AS_RADIANS = Variation(
    "degrees_as_radians",
    "Угол в градусах подставлен как радианы: проверьте режим калькулятора.",
    "An angle in degrees was used as radians: check your calculator's mode.",
)
COUPLE_FORGOTTEN = Variation(
    "couple_forgotten",
    "Не учтён изгибающий момент от осевой силы.",
    "The bending couple of the axial force was left out.",
)
