"""What students type. It is kept as typed; every mark is derived from it."""

from django.db import models

from assignments.models import Work


class Draft(models.Model):
    work = models.ForeignKey(Work, models.CASCADE, related_name="drafts")
    stage = models.CharField(max_length=100)
    practice = models.BooleanField(default=False)
    answers = models.JSONField(default=dict)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["work", "stage", "practice"], name="one_draft_a_stage")]

    def __str__(self) -> str:
        return f"draft of {self.stage}"


class Submission(models.Model):
    class Status(models.TextChoices):
        PENDING = "pending"
        MARKED = "marked"
        FAILED = "failed"  # by our fault: it costs no attempt and is tried again when a worker starts

    work = models.ForeignKey(Work, models.CASCADE, related_name="submissions")
    stage = models.CharField(max_length=100)
    answers = models.JSONField()
    received_at = models.DateTimeField()
    counted_at = models.DateTimeField()  # for lateness: earlier than receipt if we failed the one before
    charged = models.BooleanField(default=True)
    status = models.CharField(max_length=10, choices=Status, default=Status.PENDING)
    failures = models.PositiveSmallIntegerField(default=0)
    steps = models.JSONField(default=dict)  # this stage's verdicts, as the student was told them
    flags = models.JSONField(default=list)

    class Meta:
        ordering = ["pk"]
        indexes = [models.Index(fields=["status", "received_at"], name="submissions_by_status")]

    def __str__(self) -> str:
        return f"{self.stage} at {self.received_at}"
