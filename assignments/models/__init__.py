from assignments.models.courses import Course, Group, RosterUpload, Student, Term
from assignments.models.coursework import Assignment, Extension, MethodVersion, Work
from assignments.models.people import Department, Invitation, Role, User

__all__ = [
    "Assignment",
    "Course",
    "Department",
    "Extension",
    "Group",
    "Invitation",
    "MethodVersion",
    "Role",
    "RosterUpload",
    "Student",
    "Term",
    "User",
    "Work",
]
