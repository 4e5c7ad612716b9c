"""Child processes that start the same way on every system, and do not outlive their parent."""

import multiprocessing
import os
import signal
import threading

SPAWN = multiprocessing.get_context("spawn")


def tie_to_parent() -> None:
    """In a child of `SPAWN`: leave Ctrl-C to the parent, and end when it does, however it ends.

    The wait is on the parent's process handle on Windows, and on a pipe of its own elsewhere. It must not be a read of
    standard input: on Windows, importing NumPy hangs while another thread is reading that pipe.
    """
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        parent = multiprocessing.parent_process()
        assert parent is not None
        parent.join()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
