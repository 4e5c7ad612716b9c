"""Every error leaves the service in one shape: a list of faults."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, replace

from starlette.responses import JSONResponse

from tradeoff.errors import Fault
from tradeoff.io.writing import DISK_FULL


class Refusal(Exception):
    """A request that is not served, for a reason other than its contents."""

    def __init__(self, status: int, field: str, cause: str, fix: str) -> None:
        super().__init__(cause)
        self.status, self.fault = status, Fault("request", field, cause, fix)

    def response(self) -> JSONResponse:
        headers = {401: {"WWW-Authenticate": "Bearer"}, 429: {"Retry-After": "5"}}.get(self.status)
        return fault_response(self.status, [self.fault], headers)


class DiskFull(Refusal):
    def __init__(self, cause: str = DISK_FULL) -> None:
        super().__init__(507, "", cause, "free some space on the server's disk and try again; what was saved is safe")
        self.fault = replace(self.fault, file="server")


def fault_response(status: int, faults: Iterable[Fault], headers: Mapping[str, str] | None = None) -> JSONResponse:
    return JSONResponse({"faults": [asdict(_without_flags(fault)) for fault in faults]}, status, headers)


def _without_flags(fault: Fault) -> Fault:
    """The core names the command line's options, which a request does not have."""
    if fault.field == "--speed":
        return replace(fault, file="request", field="speeds")
    return replace(fault, file=fault.file.removesuffix(" (--set)"), field=fault.field.removeprefix("--"))
