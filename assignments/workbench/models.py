"""Shafts that people have saved."""

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext as _

from solver.workbench.design import Design
from solver.workbench.limits import LONGEST_TEXT
from solver.workbench.storage import thaw


class SavedShaft(models.Model):
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="shafts")
    name = models.CharField(max_length=LONGEST_TEXT["name"], blank=True)
    document = models.TextField()
    saved_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["-saved_at", "-pk"]

    def __str__(self) -> str:
        return self.name or _("Unnamed shaft %(number)s") % {"number": self.pk}

    def get_absolute_url(self) -> str:
        return reverse("workbench:saved", args=[self.pk])

    @property
    def design(self) -> Design:
        return thaw(self.document)
