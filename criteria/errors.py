"""What can go wrong with JMA's data. Each message names the cause and is fit to show."""

from criteria.faults import Fault


class CriteriaError(Exception):
    """The base of every error that this library raises on purpose."""


class UnreadableDocumentError(CriteriaError):
    """A file is not what it should be, or cannot be read with certainty."""

    def __init__(self, cause: str, where: str | None = None, fault: Fault = Fault.UNREADABLE) -> None:
        super().__init__(f"{where}: {cause}" if where else cause)
        self.cause = cause
        self.where = where
        self.fault = fault


class BusyError(CriteriaError):
    """Other files are being read, and this one can be tried again soon."""


class StoreError(CriteriaError):
    """The data file cannot be read or written."""


class FetchError(CriteriaError):
    """JMA answered, but not with the file."""


class NotPublishedError(FetchError):
    """JMA has nothing at that address."""


class UnreachableError(FetchError):
    """JMA does not answer, so further requests are pointless for now."""
