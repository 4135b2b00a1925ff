"""What the package raises, and warns with."""

from collections.abc import Hashable


class ArcboundError(Exception):
    """A call has failed, and claims no result."""


class InputError(ArcboundError, ValueError):
    """A table, a file or an option cannot be used.

    Each of `table`, `row` and `column` is None where the fault has no such place. The row is a
    DataFrame's index label, a list's position, a graph's edge or node, or a file's line.
    """

    def __init__(
        self,
        message: str,
        table: str | None = None,
        row: Hashable | None = None,
        column: str | None = None,
    ) -> None:
        super().__init__(message)
        self.table = table
        self.row = row
        self.column = column


class JavaError(ArcboundError):
    """There is no Java that will do, or its process has died. The next call starts another."""


class ArcboundWarning(UserWarning):
    """A note on how the input was read, or on something that has gone wrong beside the answer."""
