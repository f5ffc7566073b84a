"""The one HTTP client, for endpoints, inventories and libraries.

It adds to `requests` a deadline for the whole answer, a cap on its size, and redirects that keep
a posted form and take no credentials to another service.
"""

import ssl
import threading
import time
from base64 import b64decode, b64encode
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future
from dataclasses import dataclass
from http.client import responses
from typing import Any
from urllib.parse import unquote, urljoin, urlsplit

import requests
import urllib3
from requests.adapters import HTTPAdapter
from requests.auth import HTTPDigestAuth

from docs_build.findings import RefmodelsError
from docs_build.text import is_web_address

_MAX_REDIRECTS = 5
_REDIRECTS = (301, 302, 303, 307, 308)
_MAX_ERROR_BYTES = 8192
_CHUNK_BYTES = 65536

_Auth = Callable[[requests.PreparedRequest], requests.PreparedRequest]


class WebError(RefmodelsError):
    """The message completes the sentence "The server …", and never holds the address."""


class TimedOut(WebError):
    """The whole answer did not arrive in time."""


class TooLarge(WebError):
    """The answer is over the cap, once it is unpacked."""


class ConnectionFailed(WebError):
    """No whole answer came, and another try may bring one."""


@dataclass(frozen=True)
class Response:
    status: int
    headers: Mapping[str, str]
    """Names are found in any letter case."""
    body: bytes
    """Only its start, where the status is not one of success."""

    @property
    def is_success(self) -> bool:
        return 200 <= self.status < 300

    @property
    def status_text(self) -> str:
        """`404 Not Found`."""
        return f"{self.status} {responses.get(self.status, '')}".strip()


def download(url: str, *, timeout: float, max_bytes: int) -> bytes:
    """Raises WebError. The address may hold `user:password@`."""
    response = request(url, timeout=timeout, max_bytes=max_bytes)
    if not response.is_success:
        raise WebError(f"answered {response.status_text}")
    return response.body


def request(
    url: str,
    *,
    timeout: float,
    max_bytes: int,
    form: Sequence[tuple[str, str]] | None = None,
    accept: str = "*/*",
    authorization: str | None = None,
) -> Response:
    """POST the form, or else GET. Raises WebError where there is no whole answer of any status."""
    # A socket's time-out covers neither looking up the host nor headers that trickle in.
    outcome: Future[Response] = Future()

    def fetch() -> None:
        try:
            with _Session(timeout, max_bytes, accept) as session:
                outcome.set_result(session.follow(url, form, authorization))
        except Exception as error:
            outcome.set_exception(error)

    threading.Thread(target=fetch, daemon=True).start()
    try:
        return outcome.result(timeout)
    except (TimeoutError, requests.Timeout, urllib3.exceptions.TimeoutError):
        raise TimedOut(f"did not answer within {timeout:g} seconds") from None
    except requests.exceptions.SSLError:
        raise WebError("offered no secure connection that this computer trusts") from None
    except (OSError, ValueError, urllib3.exceptions.HTTPError) as error:
        reason = _system_reason(error)
        message = f"could not be reached ({reason})" if reason else "gave no complete HTTP answer"
        raise ConnectionFailed(message) from None


def basic_authorization(user_and_password: str) -> str:
    return "Basic " + b64encode(user_and_password.encode("utf-8", "surrogateescape")).decode()


class _Session(requests.Session):
    def __init__(self, timeout: float, max_bytes: int, accept: str) -> None:
        super().__init__()
        self.mount("https://", _SystemCertificates())
        self.headers.update({"Accept": accept, "User-Agent": "mkdocs-refmodels"})
        self._timeout = timeout
        self._deadline = time.monotonic() + timeout
        self._max_bytes = max_bytes

    def get_redirect_target(self, resp: requests.Response) -> None:
        """Keeps `requests` from following a redirect, and from reading its body without a cap."""

    def follow(
        self, url: str, form: Sequence[tuple[str, str]] | None, authorization: str | None
    ) -> Response:
        parts = urlsplit(url)
        credentials, _, host = parts.netloc.rpartition("@")
        if credentials:
            url = parts._replace(netloc=host).geturl()
            user, _, password = credentials.partition(":")
            authorization = basic_authorization(unquote(f"{user}:{password}"))
        for _ in range(_MAX_REDIRECTS + 1):
            response = self._send(url, form, _as_header(authorization))
            if response.status == 401:
                response = self._with_digest(url, form, authorization) or response
            if response.status not in _REDIRECTS or "Location" not in response.headers:
                return response
            previous, url = url, urljoin(url, response.headers["Location"].replace(" ", "%20"))
            if not is_web_address(url) or "@" in urlsplit(url).netloc:
                raise WebError("redirected to something other than a web address")
            if self.should_strip_auth(previous, url):
                authorization = None
            if response.status == 303:
                form = None
        raise WebError("redirected too many times")

    def _with_digest(
        self, url: str, form: Sequence[tuple[str, str]] | None, authorization: str | None
    ) -> Response | None:
        """Virtuoso takes a password only as a Digest, and challenges only a request without one."""
        scheme, _, secret = (authorization or "").partition(" ")
        if scheme.lower() != "basic":
            return None
        try:
            user, _, password = b64decode(secret).decode("utf-8", "replace").partition(":")
            return self._send(url, form, HTTPDigestAuth(user, password))
        except (KeyError, TypeError, ValueError):
            return None  # the challenge, or the secret, is malformed

    def _send(
        self, url: str, form: Sequence[tuple[str, str]] | None, auth: _Auth | None
    ) -> Response:
        with self.request(
            "POST" if form else "GET",
            url,
            data=list(form or ()),
            auth=auth,
            timeout=self._timeout,
            stream=True,
        ) as answer:
            return Response(answer.status_code, answer.headers, self._body(answer))

    def _body(self, answer: requests.Response) -> bytes:
        body = bytearray()
        if answer.status_code in _REDIRECTS:
            return b""
        while chunk := answer.raw.read1(_CHUNK_BYTES, decode_content=True):
            body += chunk
            if not answer.ok and len(body) >= _MAX_ERROR_BYTES:
                break
            if time.monotonic() > self._deadline:
                raise TimeoutError
            if len(body) > self._max_bytes:
                raise TooLarge(f"gave an answer of over {self._max_bytes >> 20} MB")
        return bytes(body)


def _as_header(authorization: str | None) -> _Auth | None:
    """Given as a plain header, it would lose to an entry in the user's .netrc file."""

    def authorize(prepared: requests.PreparedRequest) -> requests.PreparedRequest:
        prepared.headers["Authorization"] = authorization or ""
        return prepared

    return authorize if authorization else None


class _SystemCertificates(HTTPAdapter):
    """Trusts the computer's certificate authorities, where an institution installs its own, as
    well as those that `requests` brings, without which Python on macOS has none."""

    def build_connection_pool_key_attributes(self, *args: Any, **kwargs: Any) -> Any:
        host, pool = super().build_connection_pool_key_attributes(*args, **kwargs)
        return host, {**pool, "ssl_context": ssl.create_default_context()}


def _system_reason(error: BaseException | None) -> str | None:
    """Such as "Connection refused". The messages of `requests` itself quote the address."""
    while error is not None:
        if isinstance(error, OSError) and isinstance(error.errno, int):
            return error.strerror
        error = error.__cause__ or error.__context__
    return None
