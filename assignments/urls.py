from django.contrib.auth.views import LogoutView
from django.urls import include, path

from assignments.views import courses, entrance, handbook, printing, staff, students

urlpatterns = [
    path("sign-in/", entrance.by_code, name="sign_in"),
    path("sign-in/staff/", entrance.by_password, name="staff_sign_in"),
    path("enter/<str:code>/", entrance.by_code, name="sign_in_link"),
    path("invite/<str:token>/", entrance.by_invitation, name="invitation"),
    path("sign-out/", LogoutView.as_view(), name="sign_out"),
    path("staff/", staff.staff, name="staff"),
    path("staff/<int:pk>/", staff.staff_member, name="staff_member"),
    path("departments/new/", staff.department, name="new_department"),
    path("departments/<int:pk>/", staff.department, name="department"),
    path("terms/<int:pk>/archive/", courses.term_archive, name="term_archive"),
    path("courses/new/", courses.new_course, name="new_course"),
    path("courses/<int:pk>/", courses.course, name="course"),
    path("courses/<int:pk>/settings/", courses.course_settings, name="course_settings"),
    path("courses/<int:pk>/copy/", courses.course_copy, name="course_copy"),
    path("courses/<int:pk>/instructors/", courses.course_instructors, name="course_instructors"),
    path("courses/<int:pk>/assignments/new/", courses.new_assignment, name="new_assignment"),
    path("courses/<int:pk>/import/", students.import_roster, name="import_roster"),
    path("courses/<int:pk>/import/<int:upload>/", students.confirm_roster, name="confirm_roster"),
    path("courses/<int:pk>/slips.pdf", printing.slips, name="slips"),
    path("groups/<int:pk>/", students.group, name="group"),
    path("groups/<int:pk>/codes/", students.group_codes, name="group_codes"),
    path("students/<int:pk>/", students.student, name="student"),
    path("students/<int:pk>/code/", students.student_code, name="student_code"),
    path("assignments/<int:pk>/settings/", courses.assignment_settings, name="assignment_settings"),
    path("assignments/<int:pk>/groups/<int:group_pk>/<slug:kind>.pdf", printing.group_papers, name="group_papers"),
    path("work/<int:pk>/task.pdf", printing.own_task_sheet, name="own_task_sheet"),
    path("handbook/<int:pk>/", handbook.handbook, name="handbook"),
    path("handbook/<int:pk>/errata/", handbook.errata, name="errata"),
    path("handbook/<int:pk>/handbook.pdf", handbook.handbook_pdf, name="handbook_pdf"),
    path("workbench/", include("assignments.workbench.urls")),
    path("methods/", include("assignments.authoring.urls")),
]
