"""Opens a report in headless Chromium and prints, as JSON, what a reader would see."""

import json
import os
import pathlib
import shutil
import sys

from selenium import webdriver
from selenium.webdriver.chrome.service import Service

LOOK = """
const all = selector => [...document.querySelectorAll(selector)];
const middle = element => { const box = element.getBoundingClientRect(); return box.top + box.height / 2; };
const azimuth = document.querySelector('#errors svg');
const limitsAt = azimuth ? [...azimuth.querySelectorAll('.limit')].map(middle) : [];
return {
  title: document.title,
  text: document.body.innerText,
  sections: all('section').map(section => section.id),
  verdict_bottom: document.querySelector('.banner').getBoundingClientRect().bottom,
  charts: all('svg').filter(chart => chart.clientWidth > 200 && chart.querySelector('circle')).map(chart => chart.ariaLabel),
  dots_below_the_limit: azimuth ? [...azimuth.querySelectorAll('circle')].filter(dot => middle(dot) > Math.max(...limitsAt)).length : 0,
  active: all('script, img, a, iframe, link, object').length + performance.getEntriesByType('resource').length,
  overflows: document.documentElement.scrollWidth > innerWidth,
};
"""

options = webdriver.ChromeOptions()
options.binary_location = shutil.which("chromium")
for flag in "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync".split():
    options.add_argument("--" + flag)
if os.geteuid() == 0:
    options.add_argument("--no-sandbox")
with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as browser:
    browser.set_window_size(1100, 800)
    for page in sys.argv[1:]:
        browser.get(pathlib.Path(page).absolute().as_uri())
        print(json.dumps(browser.execute_script(LOOK)))
