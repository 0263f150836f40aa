"""Each site's conf/settings_local.py. It names no absolute path, so a site can be copied."""

import json
from pathlib import Path

_conf = Path(__file__).resolve().parent

DEBUG = False
SITE_ROOT = "/"
ALLOWED_HOSTS = ["127.0.0.1", "localhost"]
DATABASES = {
    "default": {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": str(_conf.parent / "data" / "reviewboard.db"),
        "OPTIONS": {"timeout": 30},
        "CONN_MAX_AGE": None,
    },
}
# One process serves the site, so its memory stands in for memcached.
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.locmem.LocMemCache",
        "OPTIONS": {"MAX_ENTRIES": 50_000},
    },
}

globals().update(json.loads((_conf / "slipway.json").read_text())["settings"])
