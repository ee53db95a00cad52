"""How the benchmark times a piece of work and sets it against a baseline."""

import http.client
import json
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple
from urllib.parse import urlencode


class Figure(NamedTuple):
    work: str
    measured: str
    baseline: str = ""
    target: str = ""
    is_met: bool | None = None


class Visitor:
    """One kept-alive connection, as a browser or a proxy would have."""

    def __init__(self, url: str, cookie: str = "") -> None:
        self.connection = http.client.HTTPConnection(url.removeprefix("http://"), timeout=120)
        self.headers = {"Accept-Encoding": "gzip", "Content-Type": "application/json", "Cookie": cookie}

    def get(self, path: str, body: Any = None) -> bytes:
        """With a `body`, it posts that as JSON."""
        if body is None:
            return self._send(path, None, self.headers)
        return self._send(path, json.dumps(body).encode(), self.headers)

    def post(self, path: str, form: dict[str, Any]) -> bytes:
        return self._send(
            path, urlencode(form).encode(), self.headers | {"Content-Type": "application/x-www-form-urlencoded"}
        )

    def _send(self, path: str, data: bytes | None, headers: dict[str, str]) -> bytes:
        method = "POST" if data else "GET"
        try:
            self.connection.request(method, path, data, headers)
            response = self.connection.getresponse()
        except (http.client.RemoteDisconnected, BrokenPipeError, ConnectionResetError):
            # The server closes a connection that has sat idle. Browsers open another, too.
            self.connection.close()
            self.connection.request(method, path, data, headers)
            response = self.connection.getresponse()
        content = response.read()
        if response.status not in (200, 202):
            raise RuntimeError(f"{path} answered {response.status}")
        return content


def milliseconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return (time.perf_counter() - start) * 1000


def medians(rounds: int, *works: Callable[[], object]) -> list[float]:
    """The works take turns, so that a busy moment weighs on all alike. The first tenth of the rounds warm up."""
    times = [[milliseconds(work) for work in works] for _round in range(rounds + rounds // 10 + 1)][-rounds:]
    return [median(column) for column in zip(*times, strict=True)]


def against(work: str, took: float, baseline_name: str, baseline: float, most: float) -> Figure:
    measured = f"{took:.1f} ms, {took / baseline:.2f} ×"
    return Figure(work, measured, f"{baseline_name}: {baseline:.1f} ms", f"at most {most:g} ×", took <= most * baseline)


def resident_mb(pid: int) -> float:
    resident_pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
    return resident_pages * 4096 / 1e6
