"""Shares some pieces of work with other processes, and gives the results in order."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import ExitStack, suppress
from functools import cache
from pickle import dumps, loads
from typing import Any, TypeVar

from planarkin.errors import PlanarkinError
from planarkin.language.catalogue import language, loaded, speaking

Piece = TypeVar("Piece")
Done = TypeVar("Done")

_MOST_HELPERS = 7


def shared(work: Callable[[Piece], Done], pieces: Sequence[Piece], helpers: int) -> Iterator[Done]:
    """Yield the work on each piece. `work` is pickled for up to so many helpers.

    They begin at the end, and this process at the start. It also does whatever they fail to.
    """
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    helpers, futures = min(helpers, (cores or 1) - 1, _MOST_HELPERS), dict[int, Future[Done]]()
    with ExitStack() as stack:
        with suppress(OSError, ImportError, NotImplementedError, BrokenExecutor):
            if helpers > 0:
                context = multiprocessing.get_context("spawn")
                pool = ProcessPoolExecutor(helpers, context, _start)
                stack.callback(pool.shutdown, cancel_futures=True)
                pickled, code = dumps(work), language().code
                for index in reversed(range(len(pieces))):
                    futures[index] = pool.submit(_help, pickled, code, pieces[index])
        for index, piece in enumerate(pieces):
            done: list[Done] = []
            if (future := futures.pop(index, None)) and not future.cancel():
                with suppress(BrokenExecutor, PlanarkinError):
                    done = [future.result()]
            yield done[0] if done else work(piece)


def _start() -> None:
    """Leave Ctrl+C to the main process, and end with it however it ends."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


def _help(work: bytes, code: str, piece: object) -> Any:
    with speaking(loaded(code)):
        return _unpickled(work)(piece)


_unpickled = cache(loads)
