// The table of paths. Its columns depend on the bench alone, so that they stay where they are.

import { byId, count, element, fixed, hasEstimate, radians, setText } from "./dom.js";
import { select, selectedTrack, toggle } from "./selection.js";
import { numbered, styleOf } from "./tracks.js";

const table = byId("paths");
const STEPS = { ArrowUp: -1, ArrowDown: 1 };
let paths = [];

// Rows are replaced at every sweep, so a click whose press and release a sweep parts would be lost.
table.addEventListener("pointerup", (event) => {
  const row = event.target.closest("tr[data-track]");
  if (row) toggle(Number(row.dataset.track));
});

table.addEventListener("keydown", (event) => {
  if (!(event.key in STEPS) || !paths.length) return;
  event.preventDefault();
  const index = paths.findIndex((path) => path.selected) + STEPS[event.key];
  select(paths[Math.min(paths.length - 1, Math.max(0, index))].track);
});

/** With enough decimals for the first digit of its deviation. */
function cell(path, name, unit) {
  const deviation = path[`${name}_std_${unit}`];
  const decimals = deviation > 0 ? Math.min(4, Math.max(1, Math.ceil(-Math.log10(deviation)))) : 2;
  const text = fixed(path[`${name}_${unit}`], decimals);
  const shown = name === "azimuth" && Number(text) === 360 ? fixed(0, decimals) : text;
  return element("td", name, element("span", "", shown), element("small", "", deviation === null ? "" : ` ±${fixed(deviation, decimals)}`));
}

function angleError(path, match) {
  if (path.azimuth_deg === null || path.zenith_deg === null) return "–";
  if (!match) return "extra";
  return fixed(Math.hypot(match.azimuth_error_deg * Math.sin(radians(path.zenith_deg)), match.zenith_error_deg), 2);
}

function row(path, match) {
  const made = element(
    "tr", styleOf(path),
    element("td", "", String(path.track)),
    element("td", "rank", `${path.rank}${path.resolved === false ? "*" : ""}`),
    element("td", "", fixed(path.power_db, 1)),
    cell(path, "azimuth", "deg"), cell(path, "zenith", "deg"), cell(path, "delay", "ns"),
    cell(path, "distance", "m"), cell(path, "slant", "deg"), cell(path, "doppler", "hz"),
    element("td", "error", angleError(path, match)),
  );
  made.dataset.track = path.track;
  made.ariaSelected = path.selected;
  return made;
}

/** Scrolls the table alone, so that the plot that was clicked stays in view. */
export function revealSelected() {
  const chosen = table.querySelector("tr.selected");
  const box = table.parentElement;
  if (!chosen) return;
  const [highest, lowest] = [chosen.offsetTop - table.tHead.offsetHeight, chosen.offsetTop + chosen.offsetHeight - box.clientHeight];
  box.scrollTop = Math.min(highest, Math.max(lowest, box.scrollTop));
}

function note() {
  const missing = selectedTrack() !== null && !paths.some((path) => path.selected);
  return `${count(paths.length, "path")}; ${missing ? `track ${selectedTrack()} is not among them` : "± is one standard deviation; click to select"}`;
}

export function showPaths(picture) {
  paths = numbered(picture);
  const matches = new Map(picture?.errors?.map((match) => [match.estimate_index + 1, match]));
  table.tBodies[0].replaceChildren(...paths.map((path) => row(path, matches.get(path.rank))));
  table.classList.toggle("with-truth", Boolean(picture?.errors));
  table.classList.toggle("with-slant", Boolean(picture?.bench.tells_slant));
  setText(byId("paths-note"), hasEstimate(picture) ? note() : picture ? "not estimated" : "");
}
