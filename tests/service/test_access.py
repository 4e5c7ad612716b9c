"""Who is let in."""

import subprocess
import sys

import pytest

from tests.service.servers import BOAT, TOKEN, fault, served


def test_it_listens_on_loopback_alone(client):
    assert {each.laddr.ip for each in client.process.net_connections() if each.status == "LISTEN"} == {"127.0.0.1"}


@pytest.mark.parametrize("host", ["localhost", "localhost:9000", "[::1]:9000", "127.0.0.1:9000"])
def test_loopback_names_are_served(client, host):
    assert client.get("/api/studies", headers={"Host": host, "Origin": f"http://{host}"}).status_code == 200


@pytest.mark.parametrize("host", ["boats.example", "localhost.example", "127.0.0.1.example:80", "localhost@x.example"])
def test_another_host_is_refused(client, host):
    assert fault(client.get("/api/studies", headers={"Host": host}), 403)["field"] == "Host"


@pytest.mark.parametrize("origin", ["http://boats.example", "null", "http://127.0.0.1:1"])
def test_another_origin_is_refused(client, origin):
    refused = client.post("/api/predict", json={"scenario": BOAT}, headers={"Origin": origin})
    assert fault(refused, 403)["field"] == "Origin"


def test_the_page_may_run_only_its_own_scripts(client):
    policy = client.get("/").headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'self';") and "script-src" not in policy and "unsafe-eval" not in policy


def test_it_will_not_start_beyond_loopback_without_a_good_token(command, monkeypatch, tmp_path):
    monkeypatch.delenv("TRADEOFF_TOKEN", raising=False)
    assert "set TRADEOFF_TOKEN" in command("serve", "--host", "0.0.0.0", "--port", "0", status=2).err
    monkeypatch.setenv("TRADEOFF_TOKEN", "short")
    assert "at least 16" in command("serve", "--port", "0", status=2).err
    assert not list(tmp_path.iterdir())


def test_a_port_in_use_is_bad_input(client, command):
    assert "choose another port" in command("serve", "--port", str(client.base_url.port), status=2).err


def test_a_token_guards_every_route(tmp_path):
    with served(tmp_path, TOKEN) as client:
        for path in ("/api/studies", "/openapi.json", "/page/form", "/static/main.js"):
            assert fault(client.get(path), 401)["field"] == "Authorization"
            assert client.get(path, headers={"Authorization": f"Bearer {TOKEN}x"}).status_code == 401
            assert client.get(path, headers={"Authorization": f"Bearer {TOKEN}"}).status_code == 200
        assert client.get("/").status_code == client.post("/", data={"token": "wrong"}).status_code == 401

        cookie = client.post("/", data={"token": TOKEN}).headers["Set-Cookie"]
        assert "HttpOnly" in cookie and "SameSite=strict" in cookie and TOKEN not in cookie
        assert client.get("/api/studies").status_code == 200
        assert client.get("/api/studies", headers={"Origin": "http://boats.example"}).status_code == 403


def test_other_commands_do_not_import_the_server():
    code = "import sys, tradeoff.cli; print(*{'fastapi', 'starlette', 'uvicorn'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stdout.strip() == b""
