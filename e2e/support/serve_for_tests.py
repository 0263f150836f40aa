"""The demo's server, plus one address at which a test can run Python inside it."""

from __future__ import annotations

import json
import os
import secrets
import sys
import traceback
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

sys.path.insert(0, str(Path(__file__).parents[2] / "src" / "node" / "demo" / "python"))

from serve import main

if TYPE_CHECKING:
    from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

SECRET = os.environ.pop("SLIPWAY_TEST_SECRET")


def run(code: str, args: object) -> str:
    from django.db import transaction

    scope = {"args": args, "result": None}
    with transaction.atomic():
        exec(code, scope)
        return json.dumps(scope["result"])


def with_python(application: WSGIApplication) -> WSGIApplication:
    def handle(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if environ["PATH_INFO"] != "/_python" or not secrets.compare_digest(
            environ.get("HTTP_X_SECRET", ""), SECRET
        ):
            return application(environ, start_response)
        try:
            status, body = "200 OK", run(**json.load(environ["wsgi.input"]))
        except Exception:
            status, body = "500 Internal Server Error", traceback.format_exc()
        start_response(status, [("Content-Type", "text/plain; charset=utf-8")])
        return [body.encode()]

    return handle


if __name__ == "__main__":
    main(with_python)
