"""A client for the query operation of the SPARQL 1.1 Protocol."""

import os
import re
import ssl
import threading
import time
from base64 import b64encode
from concurrent.futures import Future
from dataclasses import dataclass
from datetime import UTC, datetime
from email.message import Message
from email.utils import parsedate_to_datetime
from functools import cached_property
from http.client import HTTPException, responses
from urllib import request
from urllib.parse import parse_qsl, quote, urlencode, urljoin, urlsplit

import certifi

from docs_build.data.stores.results import NoAnswer, Row, read_results
from docs_build.findings import SourceError
from docs_build.settings import DataSettings

MAX_BYTES = 32 * 1024 * 1024
_RETRY_SECONDS = (0.25, 1.0)
_MAX_REDIRECTS = 5
_PASSING_FAULTS = (408, 429, 500, 502, 503, 504)
_REDIRECTS = (301, 302, 303, 307, 308)
_DATASET_PARAMETERS = ("default-graph-uri", "named-graph-uri")
_HEADERS = {
    "Accept": "application/sparql-results+json, application/sparql-results+xml;q=0.9",
    "User-Agent": "mkdocs-refmodels",
}


@dataclass(frozen=True)
class _Response:
    status: int
    headers: Message
    body: bytes


class _PassingFault(NoAnswer):
    """A failure that is worth another try."""


class Endpoint:
    """Once a query has failed for good, no other is sent. Safe to share between threads."""

    def __init__(self, settings: DataSettings) -> None:
        self._settings = settings
        self._url, self._dataset = _address(settings)
        self._failure: NoAnswer | None = None
        self._failed = threading.Event()
        self._lock = threading.Lock()
        self.not_before = 0.0
        """The `time.monotonic()` until which the endpoint has asked to be left alone."""

    @property
    def name(self) -> str:
        """Its address without the query string, which may hold a key."""
        return self._url.partition("?")[0]

    def ask(self, query: str) -> list[Row]:
        try:
            return self._with_retries(query)
        except NoAnswer as failure:
            with self._lock:
                self._failure = self._failure or failure
            self._failed.set()
            raise self._failure from None

    def _with_retries(self, query: str) -> list[Row]:
        form = urlencode([("query", query), *self._dataset]).encode("ascii")
        for seconds in _RETRY_SECONDS:
            try:
                return self._attempt(form)
            except _PassingFault:
                self._failed.wait(seconds)
        return self._attempt(form)

    def _attempt(self, form: bytes) -> list[Row]:
        while not self._failure and (seconds := self.not_before - time.monotonic()) > 0:
            self._failed.wait(seconds)
        if self._failure:
            raise self._failure
        response = self._in_time(form)
        # Virtuoso answers 200 with what it has counted so far when its own time runs out.
        if response.status == 206 or response.headers.get("X-SQL-State") == "S1TAT":
            raise NoAnswer("gave only part of an answer")
        if 200 <= response.status < 300:
            return read_results(response.body)
        message = f"answered {response.status} {responses.get(response.status, '')}".strip()
        if response.status in (401, 403):
            variable = self._settings.credentials_env
            raise NoAnswer(f"{message} (put valid credentials in the variable {variable})")
        if response.status not in _PASSING_FAULTS:
            raise NoAnswer(message)
        seconds = _retry_after(response.headers.get("Retry-After", ""))
        with self._lock:
            self.not_before = max(self.not_before, time.monotonic() + seconds)
        if seconds > self._settings.timeout:
            raise NoAnswer(f"{message} and asked for a wait of {seconds:.0f} s")
        raise _PassingFault(message)

    def _in_time(self, form: bytes) -> _Response:
        # A socket's time-out covers neither looking up the host nor an answer that trickles in.
        outcome: Future[_Response] = Future()
        timeout = self._settings.timeout
        deadline = time.monotonic() + timeout

        def fetch() -> None:
            try:
                outcome.set_result(self._follow(form, deadline))
            except Exception as error:
                outcome.set_exception(error)

        threading.Thread(target=fetch, daemon=True).start()
        try:
            return outcome.result(timeout)
        except (OSError, HTTPException, ValueError) as error:
            cause = getattr(error, "reason", error)
            if isinstance(cause, TimeoutError):
                raise NoAnswer(f'did not answer within the "timeout" of {timeout} s') from None
            if reason := getattr(cause, "strerror", None):
                raise _PassingFault(f"could not be reached ({reason})") from None
            raise _PassingFault("gave no complete HTTP answer") from None

    def _follow(self, form: bytes | None, deadline: float) -> _Response:
        url, authorization = self._url, _authorization(self._settings.credentials_env)
        for _ in range(_MAX_REDIRECTS + 1):
            headers = _HEADERS | ({"Authorization": authorization} if authorization else {})
            response = self._send(request.Request(url, form, headers), deadline)
            if response.status not in _REDIRECTS or "Location" not in response.headers:
                return response
            previous, url = url, urljoin(url, response.headers["Location"])
            if urlsplit(url).scheme not in ("http", "https") or "@" in urlsplit(url).netloc:
                raise NoAnswer("redirected to something other than a web address")
            if not _same_service(previous, url):
                authorization = None
            if response.status == 303:
                form = None
        raise NoAnswer("redirected too many times")

    def _send(self, message: request.Request, deadline: float) -> _Response:
        with self._opener.open(message, timeout=self._settings.timeout) as response:
            body = bytearray()
            while response.status < 300 and (chunk := response.read1(65536)):
                body += chunk
                if time.monotonic() > deadline:
                    raise TimeoutError
                if len(body) > MAX_BYTES:
                    raise NoAnswer("gave an answer of over 32 MB")
            if response.status < 300 and response.length:
                raise HTTPException
            return _Response(response.status, response.headers, bytes(body))

    @cached_property
    def _opener(self) -> request.OpenerDirector:
        # Only these handlers: urllib's own redirects drop the query and keep the credentials.
        context = ssl.create_default_context()
        # Python for macOS knows no certificate authorities until a script has been run.
        context.load_verify_locations(certifi.where())
        opener = request.OpenerDirector()
        opener.add_handler(request.ProxyHandler())
        opener.add_handler(request.HTTPHandler())
        opener.add_handler(request.HTTPSHandler(context=context))
        opener.add_handler(request.UnknownHandler())
        return opener


def _address(settings: DataSettings) -> tuple[str, list[tuple[str, str]]]:
    """The URL to post to, and the protocol's parameters, which belong in the request's body."""
    message = '"endpoint" takes an address that starts with https:// or http://'
    try:
        parts = urlsplit(settings.endpoint or "")
        if "@" in parts.netloc:
            variable = settings.credentials_env
            message = f'take the credentials out of "endpoint" and put them in {variable}'
        elif parts.scheme in ("http", "https") and parts.hostname and parts.port != 0:
            # An address copied from a browser has a query already, and a request takes only one.
            pairs = [pair for pair in parts.query.split("&") if pair.partition("=")[0] != "query"]
            dataset = [pair for pair in pairs if pair.partition("=")[0] in _DATASET_PARAMETERS]
            query = "&".join(pair for pair in pairs if pair not in dataset)
            host = parts.netloc.encode("idna").decode("ascii")
            url = parts._replace(netloc=host, query=query, fragment="").geturl()
            return quote(url, safe="%/:=&?~+!$,;'@()*[]"), parse_qsl("&".join(dataset))
    except ValueError:
        pass
    raise SourceError(settings.location.finding("bad-value", message))


def _authorization(variable: str) -> str | None:
    secret = os.environ.get(variable, "").strip()
    if not secret:
        return None
    if ":" in secret and not re.match(r"(?i)(?:basic|bearer) ", secret):
        return "Basic " + b64encode(secret.encode("utf-8", "surrogateescape")).decode("ascii")
    if not re.fullmatch(r"(?i)(?:(?:basic|bearer) +)?[!-~]+", secret, re.ASCII):
        raise NoAnswer(f"was not asked, since {variable} is neither USER:PASSWORD nor Bearer TOKEN")
    return secret if " " in secret else f"Bearer {secret}"


def _same_service(before: str, after: str) -> bool:
    """The same host, scheme and port; or the step up from http to https."""
    old, new = urlsplit(before), urlsplit(after)
    ports = [each.port or (443 if each.scheme == "https" else 80) for each in (old, new)]
    return old.hostname == new.hostname and (
        (old.scheme == new.scheme and ports[0] == ports[1])
        or (new.scheme == "https" and ports == [80, 443])
    )


def _retry_after(header: str) -> float:
    """The header holds seconds or a date."""
    if re.fullmatch(r"[0-9]{1,12}", header.strip()):
        return int(header)
    try:
        moment = parsedate_to_datetime(header)
    except (ValueError, OverflowError):
        return 0
    moment = moment.replace(tzinfo=moment.tzinfo or UTC)
    return max((moment - datetime.now(UTC)).total_seconds(), 0)
