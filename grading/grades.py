"""Works out a grade from a dossier. Nothing here reads or writes the database."""

from dataclasses import asdict, dataclass
from decimal import Decimal
from fractions import Fraction

from assignments.rules import Rules
from grading import points, records
from grading.dossiers import Dossier
from grading.marking import Flag, Policy, Verdict, mark_sheet, scoring
from grading.marking.results import BLANK, WRONG
from grading.models import Override, Result, Submission
from grading.records import StageScore, StepRecord


def policy_of(rules: Rules) -> Policy:
    return Policy(
        rules.tolerance,
        rules.step_tolerances,
        rules.step_weights,
        rules.carried_credit,
        rules.accept_magnitudes,
        rules.accept_misprints,
    )


def flag_key(flag_id: str, source: str) -> str:
    """A decision covers this evidence only; copying from somebody else raises a new flag."""
    return f"{flag_id}:{source}"


@dataclass
class _Snapshot:
    """The whole sheet as it stood after one submission."""

    latest: dict[str, Submission]
    steps: dict[str, dict[str, StepRecord]]  # by stage
    flags: list[Flag]
    held_by: list[str]
    points: dict[str, tuple[Fraction, Fraction]]  # by stage: the weight earned, and on offer


class Grader:
    """`result` is the unsaved grade; `marked` are the pending submissions, with their verdicts filled in."""

    def __init__(self, dossier: Dossier) -> None:
        self._dossier, self._work = dossier, dossier.work
        self._sheet, self._rules = self._work.assignment.sheet, self._work.assignment.rules
        self._policy = policy_of(self._rules)
        self.marked: list[Submission] = []
        self.result = self._result(self._replay())

    def _replay(self) -> list[_Snapshot]:
        latest: dict[str, Submission] = {}
        snapshots = []
        submissions = self._dossier.submissions
        for submission in submissions:
            latest = {**latest, submission.stage: submission}
            pending = submission.status == Submission.Status.PENDING
            if pending or self._rules.keep_best or submission is submissions[-1]:
                snapshots.append(self._snapshot(latest))
            if pending:
                submission.steps = records.stored(snapshots[-1].steps.get(submission.stage, {}))
                submission.flags = [asdict(flag) for flag in snapshots[-1].flags]
                submission.status = Submission.Status.MARKED
                self.marked.append(submission)
        return snapshots or [self._snapshot({})]

    def _snapshot(self, latest: dict[str, Submission]) -> _Snapshot:
        work, overrides = self._work, self._dossier.overrides
        answers = {key: text for submission in latest.values() for key, text in submission.answers.items()}
        marks = mark_sheet(
            self._sheet,
            work.pins,
            answers,
            asked=self._rules.steps,
            policy=self._policy,
            code=work.code,
            classmates=self._dossier.classmates.besides(work.code),
        )
        steps: dict[str, dict[str, StepRecord]] = {}
        for key, mark in marks.steps.items():
            record = StepRecord.of(mark, answers.get(key, ""))
            if overrides and (decided := overrides.get((Override.Kind.STEP, key, record.typed))):
                record.verdict, record.overridden, record.mistake, record.message = Verdict(decided), True, None, None
            steps.setdefault(self._sheet.steps[key].quantity.stage, {})[key] = record
        held_by = [flag.id for flag in marks.flags if self._decision(flag) != Override.CLEARED]
        verdicts = {stage: {key: record.verdict for key, record in own.items()} for stage, own in steps.items()}
        earned = {stage: scoring.points(self._sheet, own, self._policy, held_by) for stage, own in verdicts.items()}
        return _Snapshot(latest, steps, marks.flags, held_by, earned)

    def _decision(self, flag: Flag) -> str:
        return self._dossier.overrides.get((Override.Kind.FLAG, flag_key(flag.id, flag.source), ""), "")

    def _days_late(self, snapshot: _Snapshot, stage: str) -> int:
        submission = snapshot.latest.get(stage)
        return self._dossier.schedule.days_late(stage, submission.counted_at) if submission else 0

    def _share(self, snapshot: _Snapshot, stage: str) -> Fraction:
        earned, possible = snapshot.points[stage]
        kept = max(100 - self._rules.late_penalty * self._days_late(snapshot, stage), 0)
        return earned / possible * kept / 100 if possible else Fraction(0)

    def _best(self, candidates: list[_Snapshot], stage: str) -> _Snapshot:
        return max(candidates, key=lambda snapshot: self._share(snapshot, stage)) if candidates[1:] else candidates[0]

    def _stage_score(self, snapshot: _Snapshot, stage: str, out_of: Decimal) -> StageScore:
        own = [submission for submission in self._dossier.submissions if submission.stage == stage]
        verdicts = [record.verdict for record in snapshot.steps[stage].values()]
        returned_at = self._dossier.returned_at.get(stage)
        return StageScore(
            points=points.round_half_up(self._share(snapshot, stage) * Fraction(out_of)),
            out_of=out_of,
            attempts=sum(submission.charged for submission in own),
            submitted=bool(own),
            days_late=self._days_late(snapshot, stage),
            wrong=verdicts.count(WRONG),
            blank=verdicts.count(BLANK) + verdicts.count(Verdict.UNREADABLE),
            returned=returned_at is not None and all(submission.received_at < returned_at for submission in own),
        )

    def _result(self, snapshots: list[_Snapshot]) -> Result:
        rules, dossier, last = self._rules, self._dossier, snapshots[-1]
        candidates = snapshots[::-1] if rules.keep_best else [last]
        counted = {stage: self._best(candidates, stage) for stage in last.steps}
        weights = {stage: last.points[stage][1] for stage in counted}
        out_of = points.share_out(100 - sum(part.points for part in rules.parts), weights)
        stages = {stage: self._stage_score(snapshot, stage, out_of[stage]) for stage, snapshot in counted.items()}
        parts = {
            part.key: points.round_half_up(Fraction(dossier.part_marks[part.key]) * part.points / 100)
            for part in rules.parts
            if part.key in dossier.part_marks
        }
        steps = {key: record for stage, snapshot in counted.items() for key, record in snapshot.steps[stage].items()}
        decided_total = dossier.overrides.get((Override.Kind.TOTAL, "", ""))
        earned = sum((*(score.points for score in stages.values()), *parts.values()), Decimal(0))
        computed_total = earned if dossier.submissions or parts else None
        weight_earned = sum((snapshot.points[stage][0] for stage, snapshot in counted.items()), Fraction(0))
        share = weight_earned / (sum(weights.values()) or 1)
        outscored = [stage for stage, snapshot in counted.items() if snapshot is not last]
        later_steps = {key: record for stage in outscored for key, record in last.steps[stage].items()}
        unfinished = last.held_by or any(score.returned for score in stages.values())
        return Result(
            work=self._work,
            total=Decimal(decided_total) if decided_total else computed_total,
            accepted=not unfinished
            and scoring.is_accepted(self._sheet, {key: record.verdict for key, record in steps.items()}, share),
            overridden=bool(decided_total),
            held=bool(last.held_by),
            needs_decision=any(not self._decision(flag) for flag in last.flags),
            flags=[asdict(flag) for flag in last.flags],
            stages=records.stored(stages),
            parts={key: str(value) for key, value in parts.items()},
            steps=records.stored(steps),
            later_steps=records.stored(later_steps),
        )
