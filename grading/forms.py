"""Forms for reviewing a work."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from assignments.forms.base import MomentInput, NumberField
from assignments.models import Assignment
from assignments.templatetags.notation import tr
from grading.marking import Verdict
from grading.models import Override

MOST_TEXT = 2000


def _text(label: Any) -> forms.CharField:
    return forms.CharField(label=label, max_length=MOST_TEXT, widget=forms.Textarea({"rows": 3}))


class StepOverrideForm(forms.Form):
    value = forms.ChoiceField(
        label=_("Verdict"),
        required=False,
        choices=[
            (Verdict.CORRECT.value, _("correct")),
            (Verdict.CARRIED.value, _("carried")),
            (Verdict.WRONG.value, _("wrong")),
            ("", _("as marked automatically")),
        ],
        initial=Verdict.CORRECT.value,
    )
    reason = _text(_("Reason"))


class TotalOverrideForm(forms.Form):
    total = NumberField(
        label=_("Total out of 100"),
        required=False,
        min_value=0,
        max_value=100,
        help_text=_("Leave empty to return to the computed total."),
    )
    reason = _text(_("Reason"))


class FlagForm(forms.Form):
    value = forms.ChoiceField(
        label=_("Decision"),
        widget=forms.RadioSelect,
        choices=[
            (Override.CLEARED, _("The work is the student's own: release the credit")),
            (Override.CONFIRMED, _("Keep the credit held")),
        ],
    )
    reason = _text(_("Reason"))


class CommentForm(forms.Form):
    text = _text(_("Comment for the student"))

    def __init__(self, data: Any, *, assignment: Assignment, **options: Any) -> None:
        super().__init__(data, **options)
        choices = [("", _("No")), *((stage.key, tr(stage.title)) for stage in assignment.stages)]
        self.fields["rework_stage"] = forms.ChoiceField(
            label=_("Return a stage for rework"),
            required=False,
            choices=choices,
            help_text=_("This gives one more attempt at it."),
        )
        self.fields["due_at"] = forms.DateTimeField(
            label=_("Deadline for the rework"),
            required=False,
            widget=MomentInput,
            help_text=_("Without one, rework sent after the stage's own deadline loses points for lateness."),
        )

    def clean(self) -> None:
        if self.cleaned_data.get("due_at") and not self.cleaned_data.get("rework_stage"):
            self.add_error("rework_stage", _("Choose the stage that this deadline is for."))


class DisputeForm(forms.Form):
    text = _text(_("Why do you think that your value is right?"))


class SettleForm(forms.Form):
    upheld = forms.ChoiceField(
        label=_("Decision"),
        widget=forms.RadioSelect,
        choices=[("yes", _("Accept the student's value")), ("no", _("Keep the verdict"))],
    )
    reply = _text(_("Reply"))


class PartForm(forms.Form):
    percent = NumberField(required=False, min_value=0, max_value=100)
