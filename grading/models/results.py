"""A work's current grade, and the log of how it came to be."""

from django.db import models
from django.utils import timezone

from assignments.models import User, Work
from grading.records import StageScore, StepRecord, stage_scores, step_records


class Result(models.Model):
    """Derived, and rewritten whole whenever anything behind it changes."""

    work = models.OneToOneField(Work, models.CASCADE, primary_key=True, related_name="result")
    total = models.DecimalField(max_digits=4, decimal_places=1, null=True)
    accepted = models.BooleanField(default=False)
    overridden = models.BooleanField(default=False)
    held = models.BooleanField(default=False)
    needs_decision = models.BooleanField(default=False, db_index=True)
    flags = models.JSONField(default=list)
    stages = models.JSONField(default=dict)
    parts = models.JSONField(default=dict)  # points, as decimal strings
    steps = models.JSONField(default=dict)  # of the attempts that count
    later_steps = models.JSONField(default=dict)  # of later attempts that were not the best

    def __str__(self) -> str:
        return str(self.total)

    def stage_scores(self) -> dict[str, StageScore]:
        return stage_scores(self.stages)

    def counted_steps(self) -> dict[str, StepRecord]:
        return step_records(self.steps)

    def latest_steps(self) -> dict[str, StepRecord]:
        return step_records({**self.steps, **self.later_steps})


class GradeChange(models.Model):
    work = models.ForeignKey(Work, models.CASCADE, related_name="changes")
    at = models.DateTimeField(default=timezone.now)
    author = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    cause = models.CharField(max_length=20, choices=Work.Cause)
    note = models.TextField(blank=True)
    before = models.DecimalField(max_digits=4, decimal_places=1, null=True)
    after = models.DecimalField(max_digits=4, decimal_places=1, null=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.before} → {self.after}"
