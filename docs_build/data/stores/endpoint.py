"""A client for the query operation of the SPARQL 1.1 Protocol."""

import os
import re
import threading
import time
from collections.abc import Iterable
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from html import unescape
from urllib.parse import parse_qsl, quote, urlsplit

from docs_build import web
from docs_build.data.stores.remote_graph import RemoteGraph
from docs_build.data.stores.results import NoAnswer, Refused, Row, read_results
from docs_build.findings import SourceError
from docs_build.settings import DataSettings
from docs_build.text import one_line

MAX_BYTES = 32 * 1024 * 1024
_RETRY_SECONDS = (0.25, 1.0)
_MAX_TIME_OUTS = 3
_MAX_REASON = 300
_PASSING_FAULTS = (408, 429, 500, 502, 503, 504)
_REFUSALS = (400, 413, 414, 422, 500)
# Fuseki's 503 says "Query timed out", GraphDB's and RDF4J's "Query evaluation took too long", and
# QLever's 429 "Operation timed out".
_OUT_OF_TIME = re.compile(r"(?i)\b(?:query|operation)\b.*(?:timed? ?out|too long|out of time)")
_DATASET_PARAMETERS = ("default-graph-uri", "named-graph-uri")
_ACCEPT = "application/sparql-results+json, application/sparql-results+xml;q=0.9"
_SIMPLEST_QUERY = "SELECT (COUNT(*) AS ?n) WHERE { SELECT ?s WHERE { ?s ?p ?o } LIMIT 1 }"


class _UnclearFault(NoAnswer):
    """Either the server is in trouble, or this one query met the server's own time limit."""


class _PassingFault(_UnclearFault):
    """A failure that is worth another try."""


class _PassingRefusal(_PassingFault, Refused):
    """A 500, which some servers answer when they are in trouble and others to a hard query."""


class Endpoint:
    """Once the endpoint itself has failed, no further query is sent. Safe between threads."""

    unread = ()
    broken = ()
    files_read = 0
    is_on_disk = False

    def __init__(self, settings: DataSettings) -> None:
        self._settings = settings
        self._url, self._dataset = _address(settings)
        self._failure: NoAnswer | None = None
        self._failed = threading.Event()
        self._lock = threading.Lock()
        self._has_answered = False
        self._has_refused = False
        self._time_outs = 0
        self._graphs: dict[frozenset[str], RemoteGraph] = {}
        self.not_before = 0.0
        """The `time.monotonic()` until which the endpoint has asked to be left alone."""

    @property
    def name(self) -> str:
        """Has its address without the query string, which may hold a key."""
        return f"the endpoint {self._url.partition('?')[0]}"

    def ask(self, query: str) -> list[Row]:
        """Raises Refused where other queries may yet be answered, and otherwise NoAnswer."""
        try:
            return self._with_retries(query)
        except NoAnswer as failure:
            if isinstance(failure, Refused) and self._is_up():
                self._has_refused = True
                raise
            if _is_unclear(failure) and self._answers_now():
                raise Refused(str(failure)) from None
            with self._lock:
                self._failure = self._failure or NoAnswer(str(failure))
            self._failed.set()
            raise self._failure from None

    def graph(self, inverses: frozenset[str]) -> RemoteGraph:
        if inverses not in self._graphs:
            self._graphs[inverses] = RemoteGraph(self.ask, inverses)
        return self._graphs[inverses]

    def _is_up(self) -> bool:
        return self._has_answered or self._answers_now()

    def _answers_now(self) -> bool:
        try:
            return self._attempt(_SIMPLEST_QUERY) is not None
        except NoAnswer:
            return False

    def _with_retries(self, query: str) -> list[Row]:
        for seconds in _RETRY_SECONDS:
            try:
                return self._attempt(query)
            except _PassingFault as fault:
                if isinstance(fault, Refused) and self._has_refused:
                    raise
                self._failed.wait(seconds)
        return self._attempt(query)

    def _attempt(self, query: str) -> list[Row]:
        while not self._failure and (seconds := self.not_before - time.monotonic()) > 0:
            self._failed.wait(seconds)
        if self._failure:
            raise self._failure
        response = self._post(query)
        # Virtuoso answers 200 with what it has counted so far when its own time runs out.
        if response.status == 206 or response.headers.get("X-SQL-State") == "S1TAT":
            raise Refused("gave only part of an answer")
        if not response.is_success:
            raise self._fault(response)
        try:
            rows = read_results(response.body)
        except NoAnswer as nonsense:
            # Fuseki and QLever may have begun to answer when their time runs out.
            is_cut = re.match(rb'\s*(?:\{\s*"head"|<\?xml[^>]*>\s*<sparql)', response.body)
            raise _UnclearFault("broke off its answer" if is_cut else str(nonsense)) from None
        self._has_answered = True
        return rows

    def _post(self, query: str) -> web.Response:
        timeout = self._settings.timeout
        try:
            return web.request(
                self._url,
                form=[("query", query), *self._dataset],
                accept=_ACCEPT,
                authorization=_authorization(self._settings.credentials_env),
                timeout=timeout,
                max_bytes=MAX_BYTES,
            )
        except web.TimedOut:
            self._time_outs += 1
            is_hard_query = self._has_answered and self._time_outs < _MAX_TIME_OUTS
            kind = Refused if is_hard_query else NoAnswer
            raise kind(f'did not answer within the "timeout" of {timeout} s') from None
        except web.ConnectionFailed as error:
            raise _PassingFault(str(error)) from None
        except web.WebError as error:
            raise NoAnswer(str(error)) from None

    def _fault(self, response: web.Response) -> NoAnswer:
        message = f"answered {response.status_text}"
        if response.status in (401, 403):
            variable = self._settings.credentials_env
            return NoAnswer(f"{message} (put valid credentials in the variable {variable})")
        is_refusal = response.status in _REFUSALS
        reason = _reason(response, self._secrets())
        is_out_of_time = response.status in _PASSING_FAULTS and _OUT_OF_TIME.search(reason)
        if reason and (is_refusal or is_out_of_time):
            message += f' ("{reason}")'
        if is_out_of_time:
            return _UnclearFault(message)
        if response.status not in _PASSING_FAULTS:
            return Refused(message) if is_refusal else NoAnswer(message)
        seconds = _retry_after(response.headers.get("Retry-After", ""))
        with self._lock:
            self.not_before = max(self.not_before, time.monotonic() + seconds)
        if seconds > self._settings.timeout:
            return NoAnswer(f"{message} and asked for a wait of {seconds:.0f} s")
        return _PassingRefusal(message) if is_refusal else _PassingFault(message)

    def _secrets(self) -> list[str]:
        variable, query = self._settings.credentials_env, urlsplit(self._url).query
        typed = os.environ.get(variable, "").strip()
        sent = (_authorization(variable) or "").rpartition(" ")[2]
        # A short value, as in `format=json`, is no key, and would blot out parts of words.
        keys = [value for _, value in parse_qsl(query) if len(value) > 5]
        return [typed, typed.partition(":")[2], sent, query, *keys]


def _is_unclear(failure: NoAnswer) -> bool:
    return isinstance(failure, _UnclearFault) and not isinstance(failure, Refused)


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
        return web.basic_authorization(secret)
    if not re.fullmatch(r"(?i)(?:(?:basic|bearer) +)?[!-~]+", secret, re.ASCII):
        raise NoAnswer(f"was not asked, since {variable} is neither USER:PASSWORD nor Bearer TOKEN")
    return secret if " " in secret else f"Bearer {secret}"


def _reason(response: web.Response, secrets: Iterable[str]) -> str:
    """The start of what the server says about a refusal, without anything secret that it echoes."""
    text = response.body.decode("utf-8", "replace").strip()
    # QLever gives JSON, in which the query stands beside the reason.
    if found := re.search(r'"exception"\s*:\s*"((?:[^"\\]|\\.)*)"', text):
        text = found[1]
    elif text.startswith("<"):
        text = unescape(re.sub(r"(?is)<(head|script|style)\b.*?</\1>|<[^>]*>", " ", text))
    else:
        # Virtuoso and Fuseki repeat the query after an empty line.
        text = re.split(r"\r?\n\r?\n", text, maxsplit=1)[0]
    for secret in sorted(filter(None, secrets), key=len, reverse=True):
        text = text.replace(secret, "…")
    text = one_line(text)
    return text if len(text) <= _MAX_REASON else f"{text[:_MAX_REASON]}…"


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
