"""The example scenarios and problems."""

from pathlib import Path

_PACKAGE = Path(__file__).parent.parent


def examples_folder() -> Path:
    """Inside the package when it is installed from a wheel, and beside it in a checkout."""
    return _PACKAGE / "examples" if (_PACKAGE / "examples").is_dir() else _PACKAGE.parent


def example_files() -> dict[str, bytes]:
    root = examples_folder()
    paths = sorted(path for kind in ("scenarios", "problems") for path in (root / kind).glob("*.*"))
    return {path.relative_to(root).as_posix(): path.read_bytes() for path in paths}
