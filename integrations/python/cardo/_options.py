"""The options of a call: its files and settings, and its callbacks into Python."""

import ctypes
import sys
import threading
from collections.abc import Callable, Mapping
from concurrent.futures import Executor, ProcessPoolExecutor
from typing import Any, TypeAlias

from . import _arguments, _header
from ._errors import CardoError
from ._library import Handle, decoded
from ._waiting import Result, interruptibly

Progress: TypeAlias = Callable[[str, float], object]
Settings: TypeAlias = Mapping[str, object]
Files: TypeAlias = Mapping[str, bytes | bytearray | memoryview]

# The progress callback when the user has none. It gets the flag as its `user`, and so says to go on until that is
# emptied. One in Python would wait for the GIL thousands of times, 5 ms each beside a busy thread.
_STRLEN = ctypes.cast(ctypes.CDLL("msvcrt" if sys.platform == "win32" else None).strlen, _header.Progress)

_hearing = threading.local()


def refuse_within_progress(city: Handle) -> None:
    if getattr(_hearing, "city", None) is city:
        raise CardoError("a progress function must not use the city that is being worked on")


class _Outcome:
    """Whether a call is to go on, and what its callbacks have raised, which cannot pass through C."""

    def __init__(self) -> None:
        self.goes_on = ctypes.create_string_buffer(b"y")
        self.failures: list[BaseException] = []

    def cancel(self) -> None:
        self.goes_on[0] = b"\0"

    def fail(self, failure: BaseException) -> None:
        if not self.failures:
            self.failures.append(failure)
        self.cancel()


def _progress_callback(progress: Progress, city: Handle | None, outcome: _Outcome) -> Any:
    def hear(_user: int, stage: bytes, done: float) -> bool:
        outer, _hearing.city = getattr(_hearing, "city", None), city
        try:
            if outcome.goes_on.value:
                progress(decoded(stage), done)
        except BaseException as failure:
            outcome.fail(failure)
        _hearing.city = outer
        return bool(outcome.goes_on.value)

    return _header.Progress(hear)


class _Turn:
    """One run of a task, by whichever thread calls first. A later caller waits until it is over."""

    def __init__(self, task: Callable[[int], None], work: int) -> None:
        self._task = task
        self._work = work
        self._lock = threading.Lock()
        self._is_over = False

    def __call__(self) -> None:
        with self._lock:
            if not self._is_over:
                self._task(self._work)
                self._is_over = True


def _run_tasks_callback(executor: Executor, outcome: _Outcome) -> Any:
    def run_tasks(_scheduler: int, task: Callable[[int], None], work: int, count: int) -> None:
        turns = [_Turn(task, work) for _ in range(count)]
        try:
            for turn in turns[1:]:
                executor.submit(turn)
        except BaseException as failure:
            outcome.fail(failure)
        # This thread takes what the executor has not begun, so one that is full of Cardo's callers cannot deadlock.
        for turn in turns:
            turn()

    return _header.RunTasks(run_tasks)


class Options:
    """A cardo_options, with all that it points to. `city` is the one that is worked on."""

    def __init__(self, *, settings: Settings | None = None, files: Files | None = None,
                 folder: _arguments.FilePath | None = None, progress: Progress | None = None, threads: int = 0,
                 executor: Executor | None = None, on_demand: bool = False, city: Handle | None = None) -> None:
        self._outcome = _Outcome()
        self._struct = _header.Options(
            struct_size=ctypes.sizeof(_header.Options), progress=_STRLEN, user=ctypes.addressof(self._outcome.goes_on),
            threads=_arguments.integer(threads, "threads", low=0), on_demand=bool(on_demand))
        self._as_parameter_ = ctypes.byref(self._struct)
        if settings is not None:
            self._set_settings(settings)
        if files is not None:
            self._set_files(files)
        if folder is not None:
            self._struct.folder = _arguments.path(folder, "the folder")
        if progress is not None:
            if not callable(progress):
                raise TypeError(f"progress must be a function of (stage, done), not {type(progress).__name__}")
            self._struct.progress = _progress_callback(progress, city, self._outcome)
        if executor is not None:
            if isinstance(executor, ProcessPoolExecutor) or not isinstance(executor, Executor):
                raise TypeError(f"the executor must be one of threads, not {type(executor).__name__}")
            self._struct.run_tasks = _run_tasks_callback(executor, self._outcome)

    def _set_settings(self, settings: Settings) -> None:
        if not isinstance(settings, Mapping):
            raise TypeError(f'settings are a dict, such as {{"export.lod": 2}}, not {type(settings).__name__}')
        assignments = [_arguments.assignment(key, value) for key, value in settings.items()]
        self._struct.settings = (ctypes.c_char_p * len(assignments))(*assignments)
        self._struct.setting_count = len(assignments)

    def _set_files(self, files: Files) -> None:
        if not isinstance(files, Mapping):
            raise TypeError(f"files are a dict from names to bytes, not {type(files).__name__}")
        self._contents = []
        listed = []
        for name, given in files.items():
            try:
                contents = given if isinstance(given, bytes) else memoryview(given).tobytes()
            except TypeError:
                raise TypeError(f"the file {name} must be bytes, not {type(given).__name__}") from None
            self._contents.append(contents)
            address = ctypes.cast(ctypes.c_char_p(contents), ctypes.c_void_p).value
            listed.append(_header.File(_arguments.path(name, "a file's name"), address, len(contents)))
        self._struct.files = (_header.File * len(listed))(*listed)
        self._struct.file_count = len(listed)

    def run(self, work: Callable[[], Result]) -> Result:
        """Makes a call with these options. Ctrl-C cancels it; so does a callback's exception, which it raises."""
        failures = self._outcome.failures
        try:
            result = interruptibly(work, self._outcome.cancel)
        except CardoError:
            if not failures:
                raise
        if failures:
            raise failures.pop()
        return result
