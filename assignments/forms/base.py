"""Gives every form Bootstrap's classes and our own layout."""

from typing import Any

from django import forms
from django.forms.renderers import TemplatesSetting
from django.utils.translation import get_language

from solver.notation import format_number

_WIDGET_CLASSES = ((forms.CheckboxInput, "form-check-input"), (forms.Select, "form-select"))


class StyledField(forms.BoundField):
    def build_widget_attrs(self, attrs: dict[str, Any], widget: forms.Widget | None = None) -> dict[str, Any]:
        attrs = super().build_widget_attrs(attrs, widget)
        widget = widget or self.field.widget
        if isinstance(widget, forms.RadioSelect | forms.CheckboxSelectMultiple) or widget.is_hidden:
            return attrs
        kind = next((name for base, name in _WIDGET_CLASSES if isinstance(widget, base)), "form-control")
        classes = (widget.attrs.get("class"), attrs.get("class"), kind, self.errors and "is-invalid")
        return {**attrs, "class": " ".join(str(name) for name in classes if name)}


class Renderer(TemplatesSetting):
    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"
    bound_field_class = StyledField


class MomentInput(forms.DateTimeInput):
    input_type = "datetime-local"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%dT%H:%M")


class NumberField(forms.FloatField):
    """Takes a decimal comma or point in either language, which a browser's number input does not."""

    def __init__(self, **options: Any) -> None:
        super().__init__(widget=forms.TextInput({"inputmode": "decimal"}), **options)

    def to_python(self, value: Any) -> Any:
        return super().to_python(value.replace(",", ".").strip(" %") if isinstance(value, str) else value)

    def prepare_value(self, value: Any) -> Any:
        return format_number(value, get_language() or "ru") if isinstance(value, float | int) else value
