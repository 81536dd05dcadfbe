#!/usr/bin/env python3
"""Measures the sweeps a second of `ringsweep live`, while a client reads all that the page would.

Arguments go to `ringsweep live`; without any, it is the default mock bench.
"""

import contextlib
import http.client
import json
import statistics
import subprocess
import sys
import threading
import time
from pathlib import Path
from urllib.parse import urlsplit

WARM_UP_S = 15
MEASURE_S = 15


def stream(url: str, route: str) -> http.client.HTTPResponse:
    address = urlsplit(url)
    connection = http.client.HTTPConnection(address.netloc, timeout=120)
    connection.request("GET", f"{route}?{address.query}")
    return connection.getresponse()


def drain(response: http.client.HTTPResponse) -> None:
    try:
        while response.read(1 << 16):
            pass
    except (http.client.IncompleteRead, ConnectionError):
        pass  # the server was stopped


def results_for(seconds: float, lines: http.client.HTTPResponse) -> list[tuple[float, dict]]:
    """Each with the time of its arrival; at least two."""
    results: list[tuple[float, dict]] = []
    while len(results) < 2 or results[-1][0] - results[0][0] < seconds:
        result = json.loads(lines.readline())
        if "error" in result:
            sys.exit(result["error"])
        results.append((time.monotonic(), result))
    return results


def poll(url: str, waits_s: list[float]) -> None:
    """Asks for the page five times a second, and notes how long each answer takes."""
    with contextlib.suppress(ConnectionError, http.client.HTTPException):  # until the server is stopped
        while True:
            start = time.monotonic()
            stream(url, "/").read()
            waits_s.append(time.monotonic() - start)
            time.sleep(.2)


def measure(url: str) -> None:
    threading.Thread(target=drain, args=[stream(url, "/frames")], daemon=True).start()
    lines = stream(url, "/api/results")
    results_for(WARM_UP_S, lines)
    waits_s: list[float] = []
    threading.Thread(target=poll, args=[url, waits_s], daemon=True).start()
    results = results_for(MEASURE_S, lines)
    (start, first), (end, last) = results[0], results[-1]
    sweeps = last["sweep"] - first["sweep"]
    estimate_ms = statistics.median(result["elapsed_ms"] for _, result in results)
    age_ms = statistics.median(result["age_ms"] for _, result in results)
    print(f"{sweeps / (end - start):.1f} sweeps a second ({sweeps} in {end - start:.1f} s, after {WARM_UP_S} s of warm-up)")
    print(f"median: {estimate_ms:.0f} ms to estimate, {age_ms:.0f} ms from the end of a capture to its result")
    print(f"the page answers in {1e3 * statistics.median(waits_s):.0f} ms, and in {1e3 * max(waits_s):.0f} ms at worst")


def main() -> None:
    launcher = Path(__file__).resolve().parents[1] / "ringsweep"
    command = [str(launcher), "live", "--port", "0", *sys.argv[1:]]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as live:
        try:
            url = live.stdout.readline().strip() if live.stdout else ""
            if not url:
                sys.exit(live.wait())
            measure(url)
        finally:
            live.terminate()


if __name__ == "__main__":
    main()
