"""Django's database sessions, read by a prepared query."""

from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.utils import timezone

from assignments.prepared import Prepared

_BY_KEY = Prepared(lambda key: Session.objects.filter(session_key=key))


# The class's name salts the stored sessions' signatures, so it must stay Django's.
class SessionStore(db.SessionStore):
    def _get_session_from_db(self) -> Session | None:
        key = self.session_key or ""
        for session in _BY_KEY.objects(key) if key.isalnum() else []:
            if session.expire_date > timezone.now():
                return session
        self._session_key = None
        return None
