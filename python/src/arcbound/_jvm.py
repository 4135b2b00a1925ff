"""The one Java process that serves all calls, over its standard streams.

It ends when its standard input does, so it cannot outlive Python. The messages are described in
the Java class Server.
"""

import atexit
import contextlib
import itertools
import json
import os
import queue
import subprocess
import tempfile
import threading
import warnings
from collections.abc import Callable
from typing import Any

from . import _java
from ._errors import ArcboundWarning, JavaError

Message = dict[str, Any]

# A wait with no timeout cannot be interrupted on Windows.
_POLL_SECONDS = 0.2


class _Process:
    """A running server. A thread of its own sorts the replies, so no signal can cut one short."""

    def __init__(self) -> None:
        command = _java.command()
        self._errors = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115 - closed by the reader
        try:
            # The pipes have no buffers, since a fork would copy a buffer's lock.
            self._process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._errors,
                bufsize=0,
                # Ctrl-C in a terminal must reach Python alone.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as e:
            self._errors.close()
            raise JavaError(f"{_java.NEEDS_JAVA}. {command[0]} does not run: {e}") from None
        assert self._process.stdin
        assert self._process.stdout
        self._requests = self._process.stdin
        self._replies = self._process.stdout
        self._sending = threading.Lock()
        self.calls: dict[int, queue.SimpleQueue[Message | None]] = {}
        self.death: str | None = None
        self.reported = False
        self._reader = threading.Thread(target=self._read, name="arcbound-replies", daemon=True)
        self._reader.start()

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
        words = self._errors.read().decode(errors="replace").strip()[-2000:]
        self.death = f"Java has ended with exit code {code}. {words}".strip()
        if "UnsupportedClassVersionError" in words or "Could not create the Java" in words:
            self.death = f"{_java.NEEDS_JAVA}, and check JAVA_OPTS. {self.death}"
        with self._sending:
            self.close_streams()
        for replies in list(self.calls.values()):
            replies.put(None)

    def _deliver(self, line: bytes) -> None:
        # Java and its libraries may print lines of their own.
        if line.startswith(b'{"id":'):
            reply = json.loads(line)
            if replies := self.calls.get(reply["id"]):
                replies.put(reply)

    def close_streams(self) -> None:
        for stream in (self._requests, self._replies, self._errors):
            stream.close()

    def stop(self) -> None:
        self._process.kill()
        self._reader.join()

    def disown(self) -> None:
        """Lets go of a parent's process, which an open pipe here would keep alive."""
        self.close_streams()
        self._process.returncode = 0


_lock = threading.RLock()
_current: _Process | None = None
_ids = itertools.count()


def run(arguments: list[str], progress: Callable[[Message], object], stoppable: bool) -> Message:
    """Runs a command, and returns its last reply.

    If the command is stoppable, Ctrl-C has it answer with what it has. A second one, like any
    other exception, gives the command up.
    """
    number = next(_ids)
    replies: queue.SimpleQueue[Message | None] = queue.SimpleQueue()
    process = _enter(number, replies)
    reply = None
    try:
        process.send({"id": number, "arguments": arguments})
        try:
            reply = _wait(process, replies, progress)
        except KeyboardInterrupt:
            if not stoppable:
                raise
            process.send({"id": number})
            reply = _wait(process, replies, lambda message: None)
        return reply
    finally:
        with _lock:
            del process.calls[number]
            if reply is None and process.calls:
                process.send({"id": number})
            elif reply is None and process is _current:
                shutdown()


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


def _wait(
    process: _Process,
    replies: queue.SimpleQueue[Message | None],
    progress: Callable[[Message], object],
) -> Message:
    while True:
        try:
            reply = replies.get(timeout=_POLL_SECONDS)
        except queue.Empty:
            reply = None
        if reply is None:
            if process.death is not None and replies.empty():
                process.reported = True
                raise JavaError(process.death)
        elif "progress" in reply:
            progress(reply["progress"])
        else:
            return reply


def shutdown() -> None:
    """Ends the Java process, with any calls that are running. The next call starts another."""
    global _current
    with _lock:
        process, _current = _current, None
        if process is not None:
            process.stop()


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
