from django.core.wsgi import get_wsgi_application

from epura.cli import use_settings
from epura.memory import settle_memory

use_settings()
application = get_wsgi_application()
settle_memory()
