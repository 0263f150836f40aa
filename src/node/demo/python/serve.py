"""Serve the site in FOLDER on loopback, on PORT if it is free, until standard input closes."""

from __future__ import annotations

import logging
import os
import socket
import sys
import threading
from pathlib import Path
from typing import TYPE_CHECKING, Callable

import waitress
from site_loader import load_site
from whitenoise import WhiteNoise

if TYPE_CHECKING:
    from wsgiref.types import WSGIApplication

HOST = "127.0.0.1"
THREADS = 8


def exit_with_parent() -> None:
    while os.read(sys.stdin.fileno(), 1024):
        pass
    os._exit(0)


def bind(port: int) -> socket.socket:
    try:
        return socket.create_server((HOST, port))
    except OSError:
        return socket.create_server((HOST, 0))


def with_files(application: WSGIApplication) -> WSGIApplication:
    """Review Board leaves its static and uploaded files to the web server."""
    from django.conf import settings

    files = WhiteNoise(application, autorefresh=True, max_age=24 * 60 * 60, allow_all_origins=False)
    files.add_files(settings.STATIC_ROOT, prefix=settings.STATIC_URL)
    files.add_files(settings.MEDIA_ROOT, prefix=settings.MEDIA_URL)
    return files


def warm_up(domain: str) -> str:
    """Make the slow first HTTP request before anyone is waiting for it. Returns the site's path."""
    from django.conf import settings
    from django.test import Client

    Client(HTTP_HOST=domain).get(f"{settings.SITE_ROOT}api/")
    return settings.SITE_ROOT


def main(wrap: Callable[[WSGIApplication], WSGIApplication] = lambda application: application) -> None:
    threading.Thread(target=exit_with_parent, daemon=True).start()
    listener = bind(int(sys.argv[2]))
    domain = f"{HOST}:{listener.getsockname()[1]}"
    application = wrap(with_files(load_site(Path(sys.argv[1]), domain)))
    root = warm_up(domain)

    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = waitress.create_server(application, sockets=[listener], threads=THREADS, connection_limit=500)
    print(f"Serving http://{domain}{root}", flush=True)
    server.run()


if __name__ == "__main__":
    main()
