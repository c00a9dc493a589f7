"""Keeps the main thread able to hear Ctrl-C while the library works.

Python handles a signal only on its main thread, and only outside C. So that thread waits while another makes the call.
"""

import threading
import time
from collections.abc import Callable
from typing import TypeVar

Result = TypeVar("Result")

# Seconds. Windows interrupts no wait for a lock, so each is short.
_WAIT = 0.02
# Seconds that an interrupted call has to wind up. After that it ends in the background, and Python's exit waits for it.
_GRACE = 0.4


def interruptibly(work: Callable[[], Result], cancel: Callable[[], None] = lambda: None) -> Result:
    """Returns or raises what `work` does. If a signal's handler raises meanwhile, it calls `cancel` and raises that.

    `work` must hold all that the library is using, since it may outlast this call.
    """
    main = threading.main_thread()
    # In an atexit handler, the main thread counts as ended, and no other may start.
    if threading.current_thread() is not main or not main.is_alive():
        return work()

    results: list[Result] = []
    failures: list[BaseException] = []
    running = threading.Lock()
    running.acquire()

    def run() -> None:
        try:
            results.append(work())
        except BaseException as failure:
            failures.append(failure)
        running.release()

    thread = threading.Thread(target=run, name="cardo")
    try:
        thread.start()
        while not running.acquire(timeout=_WAIT):
            pass
        # Until it has ended, it holds what the call used.
        thread.join()
    except BaseException:
        cancel()
        deadline = time.monotonic() + _GRACE
        while not (results or failures) and time.monotonic() < deadline:
            running.acquire(timeout=_WAIT)
        failures.clear()
        raise
    if failures:
        # Left in the list, it would form a cycle with its traceback, and keep the city from being freed.
        raise failures.pop()
    return results.pop()
