from grading.models.jobs import Export, Regrade
from grading.models.results import GradeChange, Result
from grading.models.review import Comment, Dispute, Override, PartMark
from grading.models.submissions import Draft, Submission

__all__ = [
    "Comment",
    "Dispute",
    "Draft",
    "Export",
    "GradeChange",
    "Override",
    "PartMark",
    "Regrade",
    "Result",
    "Submission",
]
