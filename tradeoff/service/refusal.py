"""Every error leaves the service in one shape: a list of faults."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict, replace
from functools import wraps
from typing import ParamSpec, TypeVar

from starlette.responses import JSONResponse

from tradeoff.errors import Fault, InputError
from tradeoff.io.atomic_write import DISK_FULL

P = ParamSpec("P")
T = TypeVar("T")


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


def faults_as_answer(route: Callable[P, T]) -> Callable[P, T | JSONResponse]:
    """For a route that checks a form: bad input gets its faults with status 200, so the browser logs no error."""

    @wraps(route)
    def answer(*args: P.args, **keywords: P.kwargs) -> T | JSONResponse:
        try:
            return route(*args, **keywords)
        except InputError as error:
            return fault_response(200, error.faults)

    return answer


def _without_flags(fault: Fault) -> Fault:
    """The core names the command line's options, which a request does not have."""
    if fault.field == "--speed":
        return replace(fault, file="request", field="speeds")
    return replace(fault, file=fault.file.removesuffix(" (--set)"), field=fault.field.removeprefix("--"))
