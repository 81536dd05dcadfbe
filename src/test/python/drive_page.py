"""Drives the live page in headless Chromium, for BrowserTest.

drive_page.py live FOLDER COMMAND...    starts `COMMAND live` itself, since it must also restart it
drive_page.py served MARKUP URL...      looks at four pages that are being served: a failure, 200 paths, a verdict, a stopped campaign
"""

import contextlib
import itertools
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

PATIENCE_S = 60


def chromium():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in (
        "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update "
        "disable-sync disable-dev-shm-usage no-proxy-server window-size=1440,1000"
    ).split():
        options.add_argument("--" + flag)
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


@contextlib.contextmanager
def server(command, *arguments):
    """Yields the address, and checks that a signal ends the server as Ctrl-C would."""
    environment = {**os.environ, "RINGSWEEP_TOKEN": "a-token-of-enough-length"}
    with subprocess.Popen([*command, "live", *arguments], stdout=subprocess.PIPE, text=True, env=environment) as process:
        try:
            yield process.stdout.readline().strip()
            process.terminate()
            assert process.wait(PATIENCE_S) in (128 + signal.SIGINT, 128 + signal.SIGTERM)
        finally:
            process.kill()


class Page:
    def __init__(self, browser):
        self.browser = browser

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        """In one call, since the page replaces its rows at every sweep."""
        script = "return [...document.querySelectorAll(arguments[0])].map((found) => found.innerText)"
        return self.browser.execute_script(script, selector)

    def text(self, selector):
        return self.texts(selector)[0]

    def boxes(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((found) => found.getBoundingClientRect().toJSON())"
        return self.browser.execute_script(script, selector)

    def resize(self, width):
        metrics = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)

    def wait(self, what, condition):
        try:
            WebDriverWait(self.browser, PATIENCE_S, 0.1).until(lambda _: condition())
        except Exception as failure:
            raise AssertionError(f"never {what}; the page says: {self.text('body')}") from failure

    def wait_for_path(self, azimuth_deg, zenith_deg):
        def shown():
            angles = [float(text) for text in self.texts("#paths :is(.azimuth, .zenith) span")]
            paths = list(zip(angles[::2], angles[1::2]))
            return len(paths) == 5 and any(abs(a - azimuth_deg) < 1 and abs(z - zenith_deg) < 1 for a, z in paths)

        self.wait(f"showed a path at {azimuth_deg}, {zenith_deg}", shown)

    def brightness(self, azimuth_deg, zenith_deg):
        """Of the spectrum, from 0 to 1."""
        script = """const canvas = document.querySelector("#map canvas");
            const at = [arguments[0] * canvas.width, arguments[1] * canvas.height, 1, 1];
            return [...canvas.getContext("2d").getImageData(...at).data]"""
        return sum(self.browser.execute_script(script, azimuth_deg / 360, zenith_deg / 180)[:3]) / 765

    def assert_quiet_console(self):
        errors = [entry for entry in self.browser.get_log("browser") if entry["level"] == "SEVERE"]
        assert not errors, errors


def loads_and_updates(page):
    page.wait_for_path(41, 78)
    assert page.find("#mock").is_displayed() and "MOCK" in page.browser.title
    assert "token" not in page.browser.current_url
    assert page.text("#chains-verdict").startswith("250 chains")
    assert page.texts("#boards li") and len(page.texts("#profile .marker")) == 5
    assert page.brightness(41, 78) > 0.7 and page.brightness(90, 140) < 0.3
    first = int(page.text("#sweep"))
    page.wait("updated", lambda: int(page.text("#sweep")) > first + 2 and page.text("#state") == "Live")


def follows_a_source(page):
    source, area = page.find(".source"), page.find("#map .area").rect
    ActionChains(page.browser).drag_and_drop_by_offset(source, area["width"] * 49 / 360, area["height"] * 62 / 180).perform()
    page.wait_for_path(90, 140)
    assert page.brightness(90, 140) > 0.7 and page.brightness(41, 78) < 0.3
    source.send_keys(Keys.RIGHT * 3, Keys.SHIFT, Keys.UP)
    page.wait_for_path(93, 130)


def shows_a_walk_on_a_phone(page):
    page.resize(390)
    page.wait("showed a Doppler", lambda: page.text("#state") == "Live" and any(page.texts("td.doppler small")))
    widest = "return Math.max(...[...document.querySelectorAll(arguments[0] + ' .trail')].map((trail) => trail.getBBox().width))"
    for plot in "#map", "#history", "#levels", "#places":
        page.wait(f"drew a trail in {plot}", lambda: page.browser.execute_script(widest, plot) > 2)
    assert page.browser.execute_script("return document.documentElement.scrollWidth") <= 390


def records(page, folder):
    page.find("#record").click()
    page.wait("recorded", lambda: page.text("#notice").startswith("Recorded sweep"))
    (result,) = Path(folder).glob("*/result.json")
    assert str(result.parent) in page.text("#notice")


def live(page, folder, *command):
    with server(command, "--port", "0", "--seed", "1", "--out", folder) as url:
        page.browser.get(url)
        loads_and_updates(page)
        follows_a_source(page)
        records(page, folder)
        page.assert_quiet_console()
    page.wait("noticed the loss", lambda: page.text("#state") == "No connection")
    assert "stale" in page.text("#banner")
    with server(command, "--port", str(urlsplit(url).port), "--seed", "2", "--walk"):
        shows_a_walk_on_a_phone(page)
        assert not page.find("#banner").is_displayed()
    print("recovered")


def campaign(page, url, markup):
    page.browser.get(url)
    page.wait("showed the failure", lambda: page.text("#state") == "Device failed")
    for selector in "#campaign h2", "#campaign p", "#warnings li", "#banner":
        assert markup in page.text(selector), selector
    assert not page.texts("img[src=x]") and not page.find("#record").is_displayed()
    assert float(page.find("#map").value_of_css_property("opacity")) < 0.5
    page.assert_quiet_console()
    print(ascii(page.text("#campaign p")))


def overlap(a, b):
    return a["left"] < b["right"] and b["left"] < a["right"] and a["top"] < b["bottom"] and b["top"] < a["bottom"]


def labels_stand_apart(page):
    for plot in "#map", "#profile", "#places":
        labels = page.texts(f"{plot} .marker b")
        assert "1" in labels and len(labels) <= 6, (plot, labels)
        assert not any(overlap(*pair) for pair in itertools.combinations(page.boxes(f"{plot} .marker b"), 2)), plot


def warnings_are_whole_and_first(page):
    (strip,), (main,), lines = page.boxes("#warnings-strip"), page.boxes("main"), page.boxes("#warnings li")
    assert len(lines) == 3 and lines[-1]["bottom"] <= strip["bottom"] <= min(main["top"], 800)
    assert page.text("#calibration") == "none"


def links_table_and_plots(page):
    page.find("#paths tr[data-track='150']").click()
    assert page.texts(".marker.selected b") == ["150"] * 3
    page.find("#paths").send_keys(Keys.ESCAPE)
    assert not page.texts(".selected")
    (strongest,), (area,) = page.boxes("#map [data-track='1']"), page.boxes("#map .area")
    offset = [strongest[side] - area[side] - area[size] / 2 for side, size in (("left", "width"), ("top", "height"))]
    ActionChains(page.browser, 0).move_to_element_with_offset(page.find("#map .area"), *offset).click().perform()
    (row,), (table,) = page.boxes("tr.selected[data-track='1']"), page.boxes("#paths-panel .scroll")
    assert table["top"] < row["top"] < table["bottom"]


def zooms_in_on_delay(page):
    def share(track):
        (marker,), (area,) = page.boxes(f"#profile [data-track='{track}']"), page.boxes("#profile .area")
        return (marker["left"] - area["left"]) / area["width"]

    assert page.text("td.delay").startswith("−0.02") and abs(share(1) - 0.048) < 0.002
    before = share(2) - share(1)
    page.find("#zoom-in").click()
    assert abs(share(2) - share(1) - 2 * before) < 0.002 and len(page.texts("#profile .marker")) < 200
    page.find("#zoom-all").click()
    area = page.find("#profile .area")
    ActionChains(page.browser, 0).drag_and_drop_by_offset(area, -0.49 * area.rect["width"], 0).perform()
    assert abs(share(2) - share(1) - before / 0.49) < 0.002


def rich(page, url, ended_url):
    page.browser.get(url)
    page.wait("showed the paths", lambda: len(page.texts("#paths tbody tr")) == 200)
    for width in 390, 1280:
        page.resize(width)
        page.browser.execute_async_script("setTimeout(() => requestAnimationFrame(arguments[0]))")
        labels_stand_apart(page)
        warnings_are_whole_and_first(page)
        assert page.browser.execute_script("return document.documentElement.scrollWidth") <= width
    assert page.texts("#paths td.rank")[3:6] == ["4", "5*", "6"]
    links_table_and_plots(page)
    zooms_in_on_delay(page)
    headings = page.texts("#paths thead")
    page.browser.get(ended_url)
    page.wait("showed the verdict", lambda: page.find("#verdict").is_displayed())
    assert headings == page.texts("#paths thead") and not any(page.texts("td.doppler small"))
    page.assert_quiet_console()
    print(ascii(page.text("body")))


def stopped(page, url):
    page.browser.get(url)
    page.wait("showed the end", lambda: page.find("#verdict").is_displayed())
    assert float(page.find("#map").value_of_css_property("opacity")) < 0.5
    page.assert_quiet_console()
    print(ascii(page.text("body")))


def served(page, markup, failed_url, rich_url, ended_url, stopped_url):
    campaign(page, failed_url, markup)
    rich(page, rich_url, ended_url)
    stopped(page, stopped_url)


if __name__ == "__main__":
    with chromium() as started:
        {"live": live, "served": served}[sys.argv[1]](Page(started), *sys.argv[2:])
