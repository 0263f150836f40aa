"""Fill the empty site in FOLDER with sample data, and make WORK_TREE. Every account gets PASSWORD."""

import sys
from pathlib import Path

from site_loader import load_site


def main(folder: str, work_tree: str, password: str) -> None:
    load_site(Path(folder))
    # This imports Django's models, which need the site loaded.
    from sample_data.populate import populate

    populate(Path(work_tree), password)


if __name__ == "__main__":
    main(*sys.argv[1:])
