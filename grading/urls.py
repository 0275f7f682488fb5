from django.urls import path

from grading.views import answering, files, overview, regrade, review, solutions, student

_PRACTICE = {"is_practice": True}

urlpatterns = [
    path("", student.home, name="home"),
    path("my-data.json", files.own_data, name="own_data"),
    path("work/<int:pk>/", student.work, name="work"),
    path("work/<int:pk>/figures/", student.own_figures, name="own_figures"),
    path("work/<int:pk>/solution/", solutions.own, name="own_solution"),
    path("work/<int:pk>/dispute/<str:key>/", student.dispute, name="dispute"),
    path("work/<int:pk>/stage/<str:key>/", answering.stage, name="stage"),
    path("work/<int:pk>/stage/<str:key>/draft/", answering.draft, name="draft"),
    path("work/<int:pk>/stage/<str:key>/verdicts/", answering.verdicts, name="verdicts"),
    path("work/<int:pk>/practice/", answering.start_practice, name="start_practice"),
    path("work/<int:pk>/practice/<str:key>/", answering.stage, _PRACTICE, name="practice_stage"),
    path("work/<int:pk>/practice/<str:key>/draft/", answering.draft, _PRACTICE, name="practice_draft"),
    path("assignments/<int:pk>/", overview.grid, name="assignment"),
    path("assignments/<int:pk>/insight/", overview.insight_page, name="insight"),
    path("assignments/<int:pk>/parts/", overview.parts, name="parts"),
    path("assignments/<int:pk>/extensions/", overview.extensions, name="extensions"),
    path(
        "assignments/<int:pk>/extensions/<int:extension_pk>/withdraw/",
        overview.withdraw_extension,
        name="withdraw_extension",
    ),
    path("assignments/<int:pk>/rules/", regrade.rules, name="rules"),
    path("assignments/<int:pk>/regrades/<int:regrade_pk>/", regrade.regrade, name="regrade"),
    path("assignments/<int:pk>/solution/", solutions.for_code, name="code_solution"),
    path("assignments/<int:pk>/export/<slug:kind>/", files.export, name="export"),
    path("assignments/<int:pk>/exports/<int:job_pk>/", files.export_job, name="export_job"),
    path("review/", review.queue, name="queue"),
    path("review/<int:pk>/", review.review, name="review"),
    path("review/<int:pk>/solution/", solutions.for_work, name="work_solution"),
    path("review/<int:pk>/variant/", review.variant, name="variant"),
    path("review/<int:pk>/steps/<str:key>/", review.override_step, name="override_step"),
    path("review/<int:pk>/total/", review.override_total, name="override_total"),
    path("review/<int:pk>/flag/", review.decide_flag, name="decide_flag"),
    path("review/<int:pk>/comment/", review.comment, name="comment"),
    path("review/<int:pk>/disputes/<int:dispute_pk>/", review.settle_dispute, name="settle_dispute"),
    path("review/<int:pk>/parts/<str:key>/", overview.mark_part, name="mark_part"),
    path("summary/", files.summary_page, name="summary"),
    path("summary.xlsx", files.summary_page, {"as_file": True}, name="summary_file"),
    path("students/<int:pk>/data.json", files.student_data, name="student_data"),
    path("students/<int:pk>/erase/", files.erase_student, name="erase_student"),
]
