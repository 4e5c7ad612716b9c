"""Writing results to their folder, or to a fallback folder if that fails, so that a long study is not lost."""

import os
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from datetime import datetime
from itertools import count
from pathlib import Path

from tradeoff.errors import Fault, InputError
from tradeoff.io.atomic_write import write_files


class NotSaved(InputError):
    """The folder is as it was. `paths` are the files that were written elsewhere, if any could be."""

    def __init__(self, faults: Iterable[Fault], paths: Iterable[Path] = ()) -> None:
        super().__init__(faults)
        self.paths = list(paths)


def write_results(folder: Path, files: Mapping[str, bytes]) -> list[Path]:
    """The paths of the files in `folder`, or else `NotSaved`."""
    try:
        return _write(folder, files)
    except InputError as error:
        raise rescued(folder, files, error.faults) from None


def rescued(folder: Path, files: Mapping[str, bytes], faults: Iterable[Fault]) -> NotSaved:
    """Writes the files elsewhere. Where space is short, the JSON alone may fit, and it holds the whole result."""
    least = {name: data for name, data in files.items() if name.endswith(".json")}
    for kept in (files, least):
        for place in _other_places(folder):
            try:
                paths = _write(place, kept)
            except InputError:
                with suppress(OSError):
                    place.rmdir()
                continue
            cause = f"no file in it was replaced, and the results are in {place} instead"
            return NotSaved([*faults, Fault(str(folder), "", cause, f"take {', '.join(kept)} from there")], paths)
    cause = "the results could not be saved here or anywhere else"
    return NotSaved([*faults, Fault(str(folder), "", cause, "run it again when that is put right")])


def _write(folder: Path, files: Mapping[str, bytes]) -> list[Path]:
    contents = {folder / name: data for name, data in files.items()}
    write_files(contents)
    return list(contents)


def _other_places(folder: Path) -> Iterator[Path]:
    """Beside the folder, or inside it if it is one such as `.`, and then among the system's temporary files."""
    stem = folder / "results" if folder.name in ("", "..") else folder
    stamp = f"{datetime.now():%Y%m%d-%H%M%S}"
    places = (Path(f"{stem}-{stamp}-{number}" if number > 1 else f"{stem}-{stamp}") for number in count(1))
    yield next(place for place in places if not os.path.lexists(place))
    with suppress(OSError):
        yield Path(tempfile.mkdtemp(prefix=f"tradeoff-{stamp}-"))
