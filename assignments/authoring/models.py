from functools import cached_property

from django.db import models
from django.urls import reverse
from django.utils import timezone

from assignments.models import MethodVersion, User
from solver.worksheet.frozen import thaw
from solver.worksheet.sheet import Worksheet


class Draft(models.Model):
    """A checked method that waits for its author to look at the preview and save it."""

    owner = models.ForeignKey(User, models.CASCADE, related_name="method_drafts")
    base = models.ForeignKey(MethodVersion, models.SET_NULL, null=True, related_name="+")  # when edited on the site
    document = models.TextField()
    stored_review = models.JSONField()
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"draft of {self.created_at}"

    def get_absolute_url(self) -> str:
        return reverse("authoring:draft", args=[self.pk])

    @cached_property
    def sheet(self) -> Worksheet:
        return Worksheet(thaw(self.document))
