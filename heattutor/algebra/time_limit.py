"""A limit on the time that SymPy may take."""

import ctypes
import threading
from collections.abc import Iterator
from contextlib import contextmanager


class TimeIsUp(BaseException):
    """Not an Exception, which SymPy would catch in places and carry on."""


@contextmanager
def at_most(seconds: float) -> Iterator[None]:
    """Raises TimeIsUp inside the block. A signal would not do: it needs Unix, and the main thread."""
    thread = ctypes.c_ulong(threading.get_ident())
    lock = threading.Lock()
    is_running = True

    def interrupt() -> None:
        with lock:
            if is_running:
                ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(TimeIsUp))

    timer = threading.Timer(seconds, interrupt)
    timer.daemon = True
    timer.start()
    try:
        yield
    finally:
        with lock:
            is_running = False
        timer.cancel()
