"""Make an empty Review Board site in FOLDER/site, as a template from which other sites are copied."""

import secrets
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

RB_SITE = "from reviewboard.cmdline.rbsite import main; main()"


def main(folder: Path) -> None:
    site = folder / "site"
    database = site / "data" / "reviewboard.db"
    options = {
        "domain-name": "localhost",
        "site-root": "/",
        "static-url": "static/",
        "media-url": "media/",
        "db-type": "sqlite3",
        "db-name": database,
        "cache-type": "file",
        "cache-info": folder / "cache",
        "admin-user": "installer",
        "admin-password": secrets.token_hex(),
        "admin-email": "installer@example.com",
        "sitelist": folder / "sites",
    }
    flags = [f"--{name}={value}" for name, value in options.items()]
    subprocess.run(
        [sys.executable, "-c", RB_SITE, "install", "--noinput", "--opt-out-support-data", *flags, str(site)],
        check=True,
        cwd=folder,
    )

    with closing(sqlite3.connect(database, isolation_level=None)) as connection:
        connection.execute("DELETE FROM auth_user")
        connection.execute("PRAGMA journal_mode = WAL")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
