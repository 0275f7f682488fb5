"""What people add to a work: decisions, hand marks, comments and disputes."""

from django.db import models
from django.utils import timezone

from assignments.models import User, Work


class Remark(models.Model):
    work = models.ForeignKey(Work, models.CASCADE, related_name="%(class)ss")
    author = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True
        ordering = ["pk"]


class Override(Remark):
    """Never edited: a later one on the same thing replaces it, and an empty value withdraws it."""

    class Kind(models.TextChoices):
        STEP = "step"  # holds for the text that was typed then, not for a later answer
        TOTAL = "total"
        FLAG = "flag"

    CLEARED, CONFIRMED = "cleared", "confirmed"

    kind = models.CharField(max_length=10, choices=Kind)
    key = models.CharField(max_length=100, blank=True)
    typed = models.TextField(blank=True)
    value = models.CharField(max_length=20, blank=True)
    reason = models.TextField()

    def __str__(self) -> str:
        return f"{self.kind} {self.key}: {self.value}"


class PartMark(models.Model):
    work = models.ForeignKey(Work, models.CASCADE, related_name="part_marks")
    part = models.CharField(max_length=20)
    percent = models.DecimalField(max_digits=4, decimal_places=1)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["work", "part"], name="one_mark_a_part")]

    def __str__(self) -> str:
        return f"{self.part}: {self.percent}"


class Comment(Remark):
    text = models.TextField()
    rework_stage = models.CharField(max_length=100, blank=True)

    def __str__(self) -> str:
        return self.text


class Dispute(Remark):
    key = models.CharField(max_length=100)
    typed = models.TextField()
    text = models.TextField()
    reply = models.TextField(blank=True)
    upheld = models.BooleanField(null=True, db_index=True)  # None while it is open

    def __str__(self) -> str:
        return self.key
