from django.urls import path

from assignments.workbench import views

app_name = "workbench"
urlpatterns = [
    path("", views.home, name="home"),
    path("recalculate/", views.recalculate, name="recalculate"),
    path("<int:pk>/", views.saved, name="saved"),
]
