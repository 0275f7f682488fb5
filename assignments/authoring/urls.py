from django.urls import path
from django.views.generic import RedirectView

app_name = "authoring"
urlpatterns = [path("", RedirectView.as_view(url="/"), name="home")]
