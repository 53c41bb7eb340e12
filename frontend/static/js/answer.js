// Ties the answer's fields to the chart: typing moves the marker, dragging the marker types. The fields stay the truth.

import { asTyped, typed } from "./typed.js";

const history = document.querySelector(".history");
const chart = history.querySelector(".chart");
const facts = history.dataset;
const [answer, low, high] = ["value", "low", "high"].map((name) => document.getElementById(name) ?? { value: "" });
const LANE_PIXELS = 56;

function written(value, digits) {
  return value.toLocaleString(document.documentElement.lang, { maximumSignificantDigits: digits }).replace("-", "−");
}

function showImplied() {
  const value = typed(answer);
  const start = Number(facts.originValue);
  const level = facts.target === "change" ? start + value : start * (1 + value / 100);
  const known = facts.target !== "level" && Number.isFinite(level);
  document.getElementById("implied").textContent = known
    ? facts.implied.replace("#1", written(level, 6)).replace("#2", written(start, 9))
    : "";
}

function addMarker() {
  const [left, right, bottom, top] = chart.dataset.bounds.split(" ").map(Number);
  const plot = chart.querySelector(".plot");
  const unit = chart.dataset.unit === "%" ? "%" : "";
  const x = (place) => `${(100 * (place - left)) / (right - left)}%`;
  const y = (value) => `${100 * Math.min(1, Math.max(0, (top - value) / (top - bottom)))}%`;
  const at = x(facts.answerAt);

  function set(node, attributes) {
    Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
    return node;
  }

  function add(parent, tag, attributes) {
    return parent.appendChild(set(document.createElementNS(plot.namespaceURI, tag), attributes));
  }

  const layer = add(plot, "g", { class: "answer-layer" });
  const lane = add(layer, "rect", { class: "lane", x: at, width: LANE_PIXELS, height: "100%", rx: 6, transform: `translate(${-LANE_PIXELS / 2})` });
  const path = add(layer, "line", { class: "path", x1: x(facts.lastAt), y1: y(facts.last), x2: at });
  const range = add(layer, "line", { class: "range", x1: at, x2: at });
  const handle = add(layer, "circle", { class: "handle", cx: at, r: 10 });
  const label = add(layer, "text", { x: at, dy: -17, "text-anchor": "middle" });

  function draw() {
    const value = typed(answer);
    const given = Number.isFinite(value);
    const shown = y(given ? value : Number(facts.last));
    const hasRange = typed(low) <= typed(high);
    layer.classList.toggle("unset", !given);
    set(handle, { cy: shown });
    set(path, { y2: shown });
    set(label, { y: shown }).textContent = given ? `${value > top ? "↑" : value < bottom ? "↓" : ""}${written(value, 6)}${unit}` : facts.drag;
    set(range, hasRange ? { y1: y(typed(low)), y2: y(typed(high)), visibility: "visible" } : { visibility: "hidden" });
  }

  function drag(event) {
    const box = plot.getBoundingClientRect();
    const fraction = Math.min(1, Math.max(0, (event.clientY - box.top) / box.height));
    const decimals = Math.ceil(-Math.log10((top - bottom) / 20));
    const rounded = (value) => (Math.round(value * 10 ** decimals) / 10 ** decimals).toFixed(Math.max(0, decimals));
    const value = rounded(top - fraction * (top - bottom));
    const shift = value - typed(answer);
    // The interval travels with the answer, so that it goes on containing it.
    for (const end of [low, high].filter((field) => Number.isFinite(typed(field) + shift))) {
      end.value = asTyped(Number((typed(end) + shift).toPrecision(10)));
    }
    answer.value = asTyped(value);
    answer.dispatchEvent(new Event("input", { bubbles: true }));
  }

  lane.addEventListener("pointerdown", (event) => {
    lane.setPointerCapture(event.pointerId);
    drag(event);
  });
  lane.addEventListener("pointermove", (event) => lane.hasPointerCapture(event.pointerId) && drag(event));
  // Browsers heed touch-action only on the outermost element of a drawing.
  plot.addEventListener("touchstart", (event) => event.target === lane && event.preventDefault(), { passive: false });
  answer.form.addEventListener("input", draw);
  draw();
}

// A task that asks for quantiles or bins has no such field.
if (answer.form) {
  answer.addEventListener("input", showImplied);
  showImplied();
  if (chart) {
    addMarker();
  }
}
