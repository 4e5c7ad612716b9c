"""Prints, as requirements for pip, the oldest version that pyproject.toml allows of each library the product uses.

The tools that run the tests follow, at their usual versions.
"""

import re
import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[1]
TOOLS = ("httpx", "hypothesis", "psutil", "pytest", "pytest-xdist")


def oldest(requirement: str) -> str:
    found = re.fullmatch(r"([\w.-]+)>=([\d.]+)(,<[\d.]+)?", requirement)
    if found is None:
        raise SystemExit(f"pyproject.toml: write {requirement!r} with its oldest version, as in name>=1.2")
    return f"{found[1]}=={found[2]}"


if __name__ == "__main__":
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras = project["optional-dependencies"]
    print(*map(oldest, project["dependencies"] + extras["cluster"] + extras["pandas"]), sep="\n")
    pinned = (ROOT / "constraints.txt").read_text("utf-8").splitlines()
    print(*(line for line in pinned if line.partition("==")[0] in TOOLS), sep="\n")
