"""Where a command's results go: files, JSON and the terminal."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from tradeoff.errors import InputError
from tradeoff.io.atomic_write import check_folder, write_files
from tradeoff.io.result_folders import NotSaved
from tradeoff.report.json import to_json

if TYPE_CHECKING:
    from tradeoff.report.terminal import Terminal


def out_folder(out: Path | None, source: Path, suffix: str = "") -> Path:
    """The folder for results, checked before the work starts so that a long study is not lost to a bad path."""
    name = source.resolve().parent.name + "-again" if source.name == "study.json" else source.name.partition(".")[0]
    folder = out or Path("results") / (name + suffix)
    check_folder(folder, "--out")
    return folder


def write_new(contents: dict[Path, bytes], force: bool) -> None:
    """Write these files. Without `force`, raise `InputError` and write none if any exists with other contents."""
    for path, data in contents.items():
        if not force and _differs(path, data):
            fix = "choose another name, or add --force to replace it"
            raise InputError.of(str(path), "", "it exists and differs", fix)
    write_files(contents)


def _differs(path: Path, data: bytes) -> bool:
    try:
        return path.is_file() and path.read_bytes() != data
    except OSError as error:
        fix = "close it if another program has it open, or choose another name"
        raise InputError.of(str(path), "", f"it cannot be opened ({error.strerror})", fix) from None


class Saved:
    """The files that `save` wrote; as a string, the line that says so.

    It calls `save` at once. A failure is raised at the end of the `with` block, so that the answer is shown first.
    """

    def __init__(self, save: Callable[[], list[Path]]) -> None:
        self._error: NotSaved | None = None
        try:
            self.paths = save()
        except NotSaved as error:
            self.paths, self._error = error.paths, error

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._error:
            raise self._error

    def __str__(self) -> str:
        if not self.paths:
            return "Wrote no files"
        return f"Wrote {', '.join(path.name for path in self.paths)} in {self.paths[0].parent}"


def open_terminal(heading: str = "") -> "Terminal":
    """A terminal with this heading printed. Rich is imported only now, since --help and --json do without it."""
    from tradeoff.report.terminal import Terminal

    terminal = Terminal()
    if heading:
        terminal.line(heading, "bold")
    return terminal


def print_json(result: dict[str, Any]) -> None:
    sys.stdout.write(to_json(result))


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None]]:
    """A callback for (done, total) that draws a bar on standard error, if that is a terminal."""
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal, redirect_stdout=False) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
