"""The standard streams, when they are pipes or files: always UTF-8, and a plain fault if the output is lost."""

import codecs
import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from tradeoff.errors import InputError
from tradeoff.io.atomic_write import write_fault


class _Redirected(io.TextIOWrapper):
    """An output stream to a pipe or a file, on which a failed write ends the command without a traceback."""

    def write(self, text: str) -> int:
        with self._watched():
            return super().write(text)

    def flush(self) -> None:
        with self._watched():
            super().flush()

    @contextmanager
    def _watched(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            # Python would otherwise try what is left in the buffer again as it exits, and complain.
            os.dup2(os.open(os.devnull, os.O_WRONLY), self.fileno())
            if self is sys.stderr:
                raise SystemExit(2) from None
            # The reader has all it wants, as `more` or `head` may. Windows calls that an invalid argument.
            if error.errno in (errno.EPIPE, errno.EINVAL):
                raise SystemExit(1) from None
            raise InputError([write_fault("standard output", error)]) from None


def prepare_streams() -> None:
    """Make redirected streams UTF-8. Windows gives them its legacy code page, which lacks Greek and much else."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if not isinstance(stream, io.TextIOWrapper):
            continue
        if stream.isatty():
            stream.reconfigure(errors="replace")
        else:
            raw = io.BufferedWriter(io.FileIO(stream.fileno(), "w", closefd=False))
            promptly = stream.line_buffering or stream.write_through
            setattr(sys, name, _Redirected(raw, "utf-8", "replace", line_buffering=promptly))
    if isinstance(sys.stdin, io.TextIOWrapper) and not sys.stdin.isatty():
        codecs.register_error("tradeoff-legacy", _as_legacy)
        sys.stdin.reconfigure(encoding="utf-8-sig", errors="tradeoff-legacy")


def _as_legacy(error: UnicodeError) -> tuple[str, int]:
    """A codec's error handler that reads bytes which are not UTF-8 as Windows-1252, as is done for a file."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end
