"""The one Java process that serves all calls, over its standard streams.

It ends when its standard input does, so it cannot outlive Python. Before that it writes the last
checkpoints, and removes the calls' files. The messages are described in the Java class Server.
"""

import atexit
import collections
import contextlib
import itertools
import json
import os
import queue
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any, Self

from . import _java
from ._errors import ArcboundWarning, JavaError

Message = dict[str, Any]

# A wait with no timeout cannot be interrupted on Windows.
_POLL_SECONDS = 0.2

# How long a process that is told to end may take to write its files.
_LAST_SECONDS = 60


class _Process:
    """A running server. A thread of its own sorts the replies, so no signal can cut one short."""

    def __init__(self) -> None:
        # TemporaryDirectory would let a forked child remove it at its exit.
        self.scratch = Path(tempfile.mkdtemp(prefix="arcbound-"))
        try:
            self._start(_java.command(self.scratch))
        except BaseException:
            self.scratch.rmdir()
            raise
        assert self._process.stdin
        assert self._process.stdout
        self._requests = self._process.stdin
        self._replies = self._process.stdout
        self._sending = threading.Lock()
        self._printed: collections.deque[bytes] = collections.deque(maxlen=20)
        self.calls: dict[int, queue.SimpleQueue[Message | None]] = {}
        self.death: str | None = None
        self.reported = False
        self._reader = threading.Thread(target=self._read, name="arcbound-replies", daemon=True)
        self._reader.start()

    def _start(self, command: list[str]) -> None:
        self._errors = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115 - closed by the reader
        try:
            # The pipes have no buffers, since a fork would copy a buffer's lock.
            self._process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._errors,
                bufsize=0,
                env=_java.environment(),
                # Ctrl-C in a terminal must reach Python alone.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as e:
            self._errors.close()
            raise JavaError(f"{_java.NEEDS_JAVA}. {command[0]} does not run: {e}") from None

    def send(self, request: Message) -> None:
        line = json.dumps(request).encode() + b"\n"
        # If the process has died, the reader says so.
        with self._sending, contextlib.suppress(OSError, ValueError):
            while line:
                line = line[self._requests.write(line) :]

    def _read(self) -> None:
        pieces: list[bytes] = []
        while chunk := self._replies.read(1 << 16):
            *ends, rest = chunk.split(b"\n")
            for end in ends:
                self._deliver(b"".join([*pieces, end]))
                pieces.clear()
            pieces.append(rest)
        code = self._process.wait()
        self._errors.seek(0)
        printed = b"\n".join([*self._printed, b"".join(pieces), self._errors.read()])
        words = printed.decode(errors="replace").strip()[-2000:]
        death = f"Java has ended with exit code {code}. {words}".strip()
        if re.search("UnsupportedClassVersionError|Could not create the Java|of VM", words):
            death = f"{_java.NEEDS_JAVA}, and check JAVA_OPTS. {death}"
        self.death = death
        shutil.rmtree(self.scratch, ignore_errors=True)
        with self._sending:
            self.close_streams()
        for replies in list(self.calls.values()):
            replies.put(None)

    def _deliver(self, line: bytes) -> None:
        if line.startswith(b'{"id":'):
            reply = json.loads(line)
            if replies := self.calls.get(reply["id"]):
                replies.put(reply)
        else:
            # Java prints here why it cannot start.
            self._printed.append(line)

    def close_streams(self) -> None:
        for stream in (self._requests, self._replies, self._errors):
            stream.close()

    def stop(self, seconds: float) -> None:
        """Gives the process so long to end by itself."""
        try:
            with self._sending:
                self._requests.close()
            self._reader.join(seconds)
        finally:
            if self._reader.is_alive():
                self._kill()
                self._reader.join(_LAST_SECONDS)

    def _kill(self) -> None:
        """The command may be a script that has started Java, so its whole group goes."""
        with contextlib.suppress(OSError):
            if sys.platform == "win32":
                self._process.kill()
            else:
                os.killpg(self._process.pid, signal.SIGKILL)

    def disown(self) -> None:
        """Lets go of a parent's process, which an open pipe here would keep alive."""
        self.close_streams()
        self._process.returncode = 0


_lock = threading.RLock()
_current: _Process | None = None
_ids = itertools.count()


class Call:
    """One command in the process, and a directory for its files that lasts as long as the block."""

    def __enter__(self) -> Self:
        self._number = next(_ids)
        self._replies: queue.SimpleQueue[Message | None] = queue.SimpleQueue()
        self._process = _enter(self._number, self._replies)
        self._running = False
        self.scratch = self._process.scratch / str(self._number)
        # If that fails the process has died, which the end of the block reports.
        with contextlib.suppress(OSError):
            self.scratch.mkdir()
        return self

    def run(
        self, arguments: list[str], progress: Callable[[Message], object], stoppable: bool
    ) -> Message:
        """Runs the command, and returns its last reply.

        If the command is stoppable, Ctrl-C has it answer with what it has. Any other exception
        waits for that answer too, so that the command's files are whole. A second Ctrl-C gives
        the command up.
        """
        self._running = True
        self._process.send({"id": self._number, "arguments": arguments})
        try:
            return self._wait(progress)
        except BaseException as e:
            if not stoppable or self._process.death is not None:
                raise
            self._process.send({"id": self._number})
            reply = self._wait(lambda message: None)
            if isinstance(e, KeyboardInterrupt):
                return reply
            raise

    def _wait(self, progress: Callable[[Message], object]) -> Message:
        while True:
            try:
                reply = self._replies.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                reply = None
            if reply is None:
                if self._process.death is not None and self._replies.empty():
                    raise self._death()
            elif "progress" in reply:
                progress(reply["progress"])
            else:
                self._running = False
                return reply

    def _death(self) -> JavaError:
        self._process.reported = True
        return JavaError(self._process.death or "Java has been shut down.")

    def __exit__(self, kind: type[BaseException] | None, *details: object) -> None:
        lost = not self.scratch.is_dir()
        with _lock:
            del self._process.calls[self._number]
            if self._running and self._process.calls:
                self._process.send({"id": self._number})
            elif self._running and self._process is _current:
                _end(0)
        shutil.rmtree(self.scratch, ignore_errors=True)
        # The files go with the process, and an answer without its tables is none.
        if lost and not self._running and (kind is None or issubclass(kind, (OSError, ValueError))):
            raise self._death()


def _enter(number: int, replies: queue.SimpleQueue[Message | None]) -> _Process:
    global _current
    with _lock:
        if _current is not None and _current.death is not None:
            dead, _current = _current, None
            if not dead.reported:
                warnings.warn(f"{dead.death} It is started again.", ArcboundWarning, stacklevel=5)
        _current = _current or _Process()
        _current.calls[number] = replies
        return _current


def shutdown() -> None:
    """Ends the Java process, once running calls have written their checkpoints and outputs.

    The next call starts another.
    """
    _end(_LAST_SECONDS)


def _end(seconds: float) -> None:
    global _current
    with _lock:
        process, _current = _current, None
    if process is not None:
        process.stop(seconds)


def _after_fork() -> None:
    global _current, _lock
    if _current is not None:
        _current.disown()
    _current = None
    _lock = threading.RLock()


atexit.register(shutdown)
if hasattr(os, "register_at_fork"):
    # No fork may come between a process's start and its being known here.
    os.register_at_fork(
        before=lambda: _lock.acquire(),
        after_in_parent=lambda: _lock.release(),
        after_in_child=_after_fork,
    )
