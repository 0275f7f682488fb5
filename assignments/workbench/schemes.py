"""The schemes of table 5.1, described for the picker."""

from django.utils.translation import gettext_lazy as _

from solver.methods.reducer_shaft.task import SCHEMES

_LAYOUTS = {
    "MA1B": _("coupling on the left, gear between the bearings"),
    "A1BK": _("gear between the bearings, overhung force on the right"),
    "KA1B": _("overhung force on the left, gear between the bearings"),
    "A12B": _("two gears between the bearings"),
    "1ABM": _("overhung gear, coupling on the right"),
    "2A1B": _("two gears, one of them overhung"),
}
DESCRIPTIONS = {str(name): _LAYOUTS[str(order)] for name, order, *_directions in SCHEMES.rows}
