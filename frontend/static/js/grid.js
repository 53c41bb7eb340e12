// Makes a survey's form work like a spreadsheet, and saves it as one types. It can be sent without this.

import { typed } from "./typed.js";

const SVG = "http://www.w3.org/2000/svg";
const PAUSE = 700;

const rows = [...document.querySelectorAll(".sheet-row")];
const cells = rows.map((row) => [...row.querySelectorAll(".sheet-cells > .field > input")]);
const form = rows[0]?.closest("form");

function placeOf(input) {
  const row = cells.findIndex((inputs) => inputs.includes(input));
  return row < 0 ? null : { row, column: cells[row].indexOf(input) };
}

/** Also in a distribution's fields, where Enter would otherwise send a form that is half filled in. */
function afterEnter({ target, shiftKey }) {
  const all = [...form.querySelectorAll('.sheet-cells > .field > input, .part > [type="text"]')];
  return all.includes(target) && (all[all.indexOf(target) + (shiftKey ? -1 : 1)] ?? form.querySelector(".sheet-bar .primary"));
}

function neighbour(event, { row, column }) {
  const input = event.target;
  const inRow = (other) => cells[other]?.[Math.min(column, cells[other].length - 1)];
  const wholly = input.selectionStart === 0 && input.selectionEnd === input.value.length;
  switch (event.key) {
    case "ArrowDown":
      return inRow(row + 1);
    case "ArrowUp":
      return inRow(row - 1);
    case "ArrowRight":
      return wholly || input.selectionStart === input.value.length ? cells[row][column + 1] : null;
    case "ArrowLeft":
      return wholly || input.selectionEnd === 0 ? cells[row][column - 1] : null;
    default:
      return null;
  }
}

/** A row that starts with a series' name goes to that series, wherever it stands. A heading is passed over. */
function paste(text, { row, column }) {
  const names = rows.map((one) => one.querySelector("h2").textContent.trim().toLowerCase());
  const lines = text.replace(/[\r\n]+$/, "").split(/\r\n|\r|\n/).map((line) => line.split("\t").map((cell) => cell.trim()));
  const named = lines.filter((line) => line.length > 1 && names.includes(line[0].toLowerCase()));
  const placed = named.length
    ? named.map(([name, ...values]) => cells[names.indexOf(name.toLowerCase())].map((input, i) => [input, values[i]]))
    : lines.map((values, down) => values.map((value, across) => [cells[row + down]?.[column + across], value]));
  placed.flat().filter(([input, value]) => input && value !== undefined).forEach(([input, value]) => (input.value = value));
}

/** Draws what is typed as the way on from the chart's last value. */
function draw(row) {
  const chart = row.querySelector(".chart");
  if (!chart) {
    return;
  }
  const [left, right, bottom, top] = chart.dataset.bounds.split(" ").map(Number);
  const points = [...row.querySelectorAll("[data-x]")]
    .map((input) => [Number(input.dataset.x), typed(input)])
    .filter(([, value]) => Number.isFinite(value))
    .map(([x, value]) => `${(100 * (x - left)) / (right - left)} ${Math.min(104, Math.max(-4, (100 * (top - value)) / (top - bottom)))}`);
  chart.querySelectorAll(".typed-path").forEach((path) => path.remove());
  for (const [look, d] of [["", points.map((point, i) => (i ? "L" : "M") + point)], [" dots", points.map((point) => `M${point}h0`)]]) {
    const path = document.createElementNS(SVG, "path");
    path.setAttribute("class", "typed-path" + look);
    path.setAttribute("d", d.join(""));
    chart.querySelector(".plot svg").append(path);
  }
}

let timer;
let saving = Promise.resolve();

async function save() {
  const status = document.getElementById("kept");
  const reply = await fetch(document.getElementById("keep").formAction, {
    method: "POST",
    headers: { "HX-Request": "true" },
    body: new URLSearchParams(new FormData(form)),
    redirect: "error",
  }).catch(() => null);
  status.textContent = reply?.status === 204 ? status.dataset.saved : status.dataset.failed;
}

function changed() {
  rows.forEach(draw);
  clearTimeout(timer);
  if (document.getElementById("keep")) {
    document.getElementById("kept").textContent = "";
    timer = setTimeout(() => (saving = saving.then(save)), PAUSE);
  }
}

form?.addEventListener("keydown", (event) => {
  const place = placeOf(event.target);
  const next = !event.isComposing && (event.key === "Enter" ? afterEnter(event) : place && !event.shiftKey && neighbour(event, place));
  if (next) {
    event.preventDefault();
    next.focus();
    next.select?.();
  }
});

form?.addEventListener("paste", (event) => {
  const place = placeOf(event.target);
  const text = event.clipboardData.getData("text/plain");
  if (place && /[\t\n]/.test(text.trim())) {
    event.preventDefault();
    paste(text, place);
    changed();
  }
});

form?.addEventListener("input", changed);
// A draft that arrived after the form would show as unsent.
form?.addEventListener("submit", () => clearTimeout(timer));
document.getElementById("keep")?.setAttribute("hidden", "");
// After a refusal, a reload would post the refused numbers again, in place of what has been typed and saved since.
if (document.getElementById("keep")) {
  history.replaceState(history.state, "", location.href);
  if (form?.querySelector('[aria-invalid="true"]')) {
    changed();
  }
}
rows.forEach(draw);
