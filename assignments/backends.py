"""Django's own sign-in, with the user of each request loaded by a prepared query."""

from django.contrib.auth.backends import ModelBackend

from assignments.models import User
from assignments.prepared import fetch


class Backend(ModelBackend):
    def get_user(self, user_id: int) -> User | None:
        try:
            user = fetch(User, user_id)
        except User.DoesNotExist:
            return None
        return user if user.is_active else None
