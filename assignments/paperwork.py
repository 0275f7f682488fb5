"""What the printed documents say about a course and its students."""

from django.utils import timezone

from assignments.models import Assignment, Course, Group, Work
from assignments.schedule import Schedule
from solver.printing.records import Heading, Task


def instructors_of(course: Course) -> str:
    return ", ".join(person.short_name for person in course.instructors.order_by("pk"))


def heading(course: Course, title: str = "") -> Heading:
    department = course.term.department
    return Heading(
        institution=department.institution,
        department=department.name,
        discipline=course.title,
        term=course.term.name,
        instructor=instructors_of(course),
        head=department.head,
        title=title,
        document_prefix=course.document_prefix,
        year=timezone.localdate().year,
    )


def tasks(assignment: Assignment, group: Group) -> dict[int, Task]:
    """By the work's id, numbered as in the group's register."""
    works = sorted(
        Work.objects.filter(assignment=assignment, student__group=group).current(),
        key=lambda work: work.student.register_order,
    )
    extensions = list(assignment.extensions.all())
    made = {}
    for number, work in enumerate(works, 1):
        work.assignment = assignment
        schedule = Schedule(work, extensions)
        deadlines = {
            stage.key: f"{timezone.localtime(due, assignment.course.zone):%d.%m.%Y %H:%M}"
            for stage in assignment.stages
            if (due := schedule.deadline(stage.key))
        }
        made[work.pk] = Task(str(work.student), group.name, number, work.code, work.pins, deadlines)
    return made


def task(work: Work) -> Task:
    unnumbered = Task(str(work.student), work.student.group.name, None, work.code, work.pins, {})
    return tasks(work.assignment, work.student.group).get(work.pk, unnumbered)
