"""Boxes as one line of text, for comparing."""

from solver.typesetting.boxes import Box, Fenced, Fraction, Number, Operator, Power, Root, Row, Symbol, Words


def plain(box: Box | None) -> str:
    match box:
        case Symbol(text) | Operator(text) | Words(text):
            return text
        case Number(digits, unit):
            return f"{digits} {unit}".strip()
        case Row(items):
            return "".join(map(plain, items))
        case Fenced(inside, fences):
            return f"{fences[0]}{plain(inside)}{fences[1]}"
        case Fraction(top, bottom):
            return f"{{{plain(top)}}}/{{{plain(bottom)}}}"
        case Root(inside, degree):
            return f"{'√' if degree == 2 else '∛'}{{{plain(inside)}}}"
        case Power(base, exponent):
            return f"{plain(base)}^{plain(exponent)}"
    return ""
