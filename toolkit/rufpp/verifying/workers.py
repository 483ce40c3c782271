"""Where shards run: on local processes, or on a Dask cluster that is already up."""

import multiprocessing
import os
import signal
import tempfile
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import AbstractContextManager, contextmanager

from rufpp.core.errors import InputError, shown

CONNECT_SECONDS = 10


def workers(
    jobs: int | None = None, scheduler: str | None = None
) -> AbstractContextManager[Executor]:
    return _local(jobs) if scheduler is None else _cluster(scheduler)


@contextmanager
def _local(jobs: int | None) -> Iterator[Executor]:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else None
    others = set(multiprocessing.active_children())
    context = multiprocessing.get_context("spawn")
    with (
        tempfile.TemporaryDirectory(prefix="rufpp-") as scratch,
        ProcessPoolExecutor(jobs or cores, context, _prepare, (scratch,)) as pool,
    ):
        try:
            yield pool
        except BaseException:
            # The pool would wait for its running shards, and a deep one takes minutes.
            for worker in set(multiprocessing.active_children()) - others:
                worker.terminate()
            raise


def _prepare(scratch: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl-C
    os.environ["HYPOTHESIS_STORAGE_DIRECTORY"] = scratch  # and not the user's folder


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask: install rufpp with its `dask` extra") from None
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler at {shown(address)}: {shown(error)}") from None
    with client:
        yield client.get_executor(pure=False)
