"""Opening and closing Dask's client, without a wait that never ends and without its tracebacks."""

import asyncio
import logging
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import Any

from gridproof.errors import ComputationError

_CONNECT_S = 10
_CLOSE_S = 2.0
_CLIENT_LOGS = ("distributed.client", "distributed.batched", "distributed.core", "tornado.application")

_log = logging.getLogger(__name__)


@contextmanager
def open_client(address: str) -> Iterator[Any]:
    try:
        from distributed import Client
    except ImportError:
        raise ComputationError("a cluster needs Dask: install gridproof with its extra 'cluster'") from None
    try:
        with ThreadPoolExecutor(1) as aside:  # In a notebook, this thread has an event loop already.
            aside.submit(asyncio.run, _require_scheduler(address)).result()
        client = Client(address, timeout=_CONNECT_S, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:  # The last two are faults in the settings for TLS.
        reason = str(error) or f"no answer in {_CONNECT_S} s"
        raise ComputationError(
            f"cannot reach a Dask scheduler at '{address}' ({reason}); give the address that 'dask scheduler' prints "
            "after 'Scheduler at'"
        ) from None
    with _quiet(client):
        try:
            yield client
        finally:
            with suppress(OSError):  # A scheduler that is lost cannot be told.
                client.close(timeout=_CLOSE_S)


async def _require_scheduler(address: str) -> None:
    """The client itself would wait for ever on a port that is open but silent, such as the dashboard's."""
    from dask import config
    from distributed import Security, rpc

    if config.get("distributed.client.security-loader", None):  # Then only the client can get the certificates.
        return
    settings = Security().get_connection_args("client")
    async with asyncio.timeout(_CONNECT_S), rpc(address, connection_args=settings, timeout=_CONNECT_S) as server:
        identity = await server.identity()
    if identity["type"] in ("Worker", "Nanny"):
        raise ValueError("that is the address of a worker")


@contextmanager
def _quiet(client: Any) -> Iterator[None]:
    """Turns what the client's thread logs into debug messages: its tracebacks would bury the one message that helps."""
    loop = client.loop.asyncio_loop
    loop.set_exception_handler(lambda loop, fault: _log.debug(fault["message"], exc_info=fault.get("exception")))

    def is_from_elsewhere(record: logging.LogRecord) -> bool:
        with suppress(RuntimeError):  # This thread has no loop.
            if asyncio.get_running_loop() is loop:
                _log.debug(record.getMessage(), exc_info=record.exc_info and record.exc_info[1])
                return False
        return True

    for name in _CLIENT_LOGS:
        logging.getLogger(name).addFilter(is_from_elsewhere)
    try:
        yield
    finally:
        for name in _CLIENT_LOGS:
            logging.getLogger(name).removeFilter(is_from_elsewhere)
