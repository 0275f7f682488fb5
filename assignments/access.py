"""Who may see and change what. A view gets its objects here; what is not the asker's is simply not found."""

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from assignments.models import Assignment, Course, Role, Student, User, Work


def user_of(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def staff_of(request: HttpRequest) -> User:
    if (user := user_of(request)).is_student:
        raise PermissionDenied
    return user


def teacher_of(request: HttpRequest) -> User:
    if not (user := user_of(request)).teaches:
        raise PermissionDenied
    return user


def administrator_of(request: HttpRequest) -> User:
    if not (user := user_of(request)).is_administrator:
        raise PermissionDenied
    return user


def courses_of(user: User) -> QuerySet[Course]:
    courses = Course.objects.select_related("term__department")
    if user.is_administrator:
        return courses
    if user.role == Role.DEPARTMENT:
        return courses.filter(term__department=user.department_id)
    return courses.filter(instructors=user)


def may_change(user: User, course: Course) -> bool:
    """For a course that the user can already see."""
    return user.teaches and not course.term.archived


def _admit(request: HttpRequest, course: Course, change: bool) -> None:
    """Any request but a plain read counts as a change, whatever the view says."""
    if (change or request.method not in ("GET", "HEAD")) and not may_change(user_of(request), course):
        raise PermissionDenied(_("This term is archived.") if course.term.archived else "")
    timezone.activate(course.zone)


def course_for(request: HttpRequest, pk: int, *, change: bool = False) -> Course:
    course = get_object_or_404(courses_of(user_of(request)), pk=pk)
    _admit(request, course, change)
    return course


def assignment_for(request: HttpRequest, pk: int, *, change: bool = False) -> Assignment:
    assignments = Assignment.objects.select_related("method", "course__term__department")
    assignment = get_object_or_404(assignments, pk=pk, course__in=courses_of(user_of(request)))
    _admit(request, assignment.course, change)
    return assignment


def student_for(request: HttpRequest, pk: int, *, change: bool = False) -> Student:
    students = Student.objects.select_related("user", "group", "course__term")
    student = get_object_or_404(students, pk=pk, course__in=courses_of(user_of(request)))
    _admit(request, student.course, change)
    return student


def _works() -> QuerySet[Work]:
    return Work.objects.select_related(
        "assignment__method", "assignment__course__term", "student__user", "student__group"
    )


def work_for(request: HttpRequest, pk: int, *, change: bool = False) -> Work:
    """A student's work, for staff."""
    work = get_object_or_404(_works(), pk=pk, assignment__course__in=courses_of(user_of(request)))
    _admit(request, work.assignment.course, change)
    return work


def open_works_of(user: User) -> QuerySet[Work]:
    opened = Q(assignment__opens_at=None) | Q(assignment__opens_at__lte=timezone.now())
    return _works().filter(opened, student__user=user, student__left=False)


def own_work(request: HttpRequest, pk: int) -> Work:
    work = get_object_or_404(open_works_of(user_of(request)), pk=pk)
    timezone.activate(work.assignment.course.zone)
    return work


def may_use_workbench(user: User) -> bool:
    return not user.is_student or open_works_of(user).filter(assignment__allow_workbench=True).exists()
