from types import SimpleNamespace

import pytest


@pytest.mark.parametrize(("megabytes", "status"), [(21, 200), (19, 503)])
def test_a_full_disk_is_unhealthy(db, client, monkeypatch, megabytes, status):
    monkeypatch.setattr("shutil.disk_usage", lambda _path: SimpleNamespace(free=megabytes * 2**20))
    reply = client.get("/health/")
    assert (reply.status_code, reply.json()["disk"], reply.json()["database"]) == (status, status == 200, True)
