"""The tests' server as a team would run it: several gunicorn processes. It takes serve.py's arguments."""

from __future__ import annotations

import os
import signal
import sys
import threading
from pathlib import Path
from typing import TYPE_CHECKING

from gunicorn.app.base import BaseApplication
from serve_for_tests import with_python

# Importing serve_for_tests has put these on the path.
# isort: split
from serve import HOST, bind, warm_up, with_files
from site_loader import load_site

if TYPE_CHECKING:
    from wsgiref.types import WSGIApplication

WORKERS = 4


class Server(BaseApplication):
    def __init__(self, application: WSGIApplication, **settings: object) -> None:
        self.application = application
        self.settings = settings
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.settings.items():
            self.cfg.set(name, value)

    def load(self) -> WSGIApplication:
        return self.application


def stop_with_parent() -> None:
    while os.read(sys.stdin.fileno(), 1024):
        pass
    os.kill(os.getpid(), signal.SIGTERM)


def main() -> None:
    from django.db import connections

    threading.Thread(target=stop_with_parent, daemon=True).start()
    listener = bind(int(sys.argv[2]))
    domain = f"{HOST}:{listener.getsockname()[1]}"
    application = with_python(with_files(load_site(Path(sys.argv[1]), domain)))
    root = warm_up(domain)
    # The workers are forked from this process, and must not share its connection.
    connections.close_all()

    print(f"Serving http://{domain}{root}", flush=True)
    Server(application, bind=f"fd://{listener.detach()}", workers=WORKERS, timeout=120).run()


if __name__ == "__main__":
    main()
