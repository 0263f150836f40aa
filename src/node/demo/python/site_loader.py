"""Load Review Board for one site folder."""

from __future__ import annotations

import json
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from wsgiref.types import WSGIApplication


def load_site(folder: Path, domain: str = "localhost") -> WSGIApplication:
    """Start Django on the site, after which its models can be imported."""
    os.environ.update(REVIEWBOARD_SITEDIR=str(folder), VIRTUAL_ENV=sys.prefix)
    _queue_sqlite_writers()

    from reviewboard import initialize
    from reviewboard.wsgi import application

    _record_location(folder, domain)
    _skip_extensions()
    initialize()
    return application


def _queue_sqlite_writers() -> None:
    """Make concurrent transactions wait their turn.

    SQLite fails a transaction at once if it has read, wants to write, and finds another writer. Django
    gains a setting for this in 5.1, and Review Board runs on 4.2.
    """
    from django.db.backends.signals import connection_created
    from django.db.backends.sqlite3.base import DatabaseWrapper

    def begin_immediately(connection: DatabaseWrapper) -> None:
        connection.cursor().execute("BEGIN IMMEDIATE")

    def sync_less(connection: DatabaseWrapper, **_: object) -> None:
        connection.cursor().execute("PRAGMA synchronous = NORMAL")

    DatabaseWrapper._start_transaction_under_autocommit = begin_immediately
    connection_created.connect(sync_less, sender=DatabaseWrapper, weak=False)


def _skip_extensions() -> None:
    """Leave the vendor's bundled extensions unloaded, for which there is no setting.

    Slipway uses none of them. They add seconds to a start, and Power Pack adds a user and sends mail.
    """
    from reviewboard.extensions.base import ExtensionManager

    ExtensionManager._entrypoint_iterator = lambda _: iter(())


def _record_location(folder: Path, domain: str) -> None:
    """Review Board keeps its folders and its address in the database; ours change with each copy and port."""
    from django.conf import settings
    from django.contrib.sites.models import Site
    from djblets.siteconfig.models import SiteConfiguration

    Site.objects.update(domain=domain)
    Site.objects.clear_cache()
    siteconfig = SiteConfiguration.objects.get()
    siteconfig.settings.update(
        cache_backend={"default": settings.CACHES["forwarded_backend"]},
        logging_directory=str(folder / "logs"),
        logging_level="WARNING",
        site_media_root=str(folder / "htdocs" / "media"),
        site_media_url=f"{settings.SITE_ROOT}media/",
        site_static_root=str(folder / "htdocs" / "static"),
        site_static_url=f"{settings.SITE_ROOT}static/",
    )
    siteconfig.settings.update(json.loads((folder / "conf" / "slipway.json").read_text())["siteconfig"])
    siteconfig.save()
