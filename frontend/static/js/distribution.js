// Gives each field of a distribution a slider, and shows the shape that they make. The fields stay the truth.

import { asTyped, typed } from "./typed.js";

const SVG = "http://www.w3.org/2000/svg";
const tidy = (number) => Number(number.toPrecision(10));

function type(field, value) {
  field.value = asTyped(tidy(value));
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

/** The slider is for pointers. In the field, the arrow keys do the same. */
function addSlider(field, { min, max, step }, move) {
  const slider = Object.assign(document.createElement("input"), { type: "range", min, max, step, tabIndex: -1 });
  slider.setAttribute("aria-hidden", "true");
  slider.addEventListener("input", (event) => {
    event.stopPropagation();
    move(Number(slider.value));
  });
  field.addEventListener("keydown", (event) => {
    const steps = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (steps) {
      event.preventDefault();
      event.stopPropagation();
      move((Number.isFinite(typed(field)) ? typed(field) : Number(slider.value)) + steps * step);
    }
  });
  field.before(slider);
  return slider;
}

function bins(fields, tally) {
  const sliders = fields.map((field) =>
    addSlider(field, { min: 0, max: 100, step: 1 }, (value) => type(field, Math.min(100, Math.max(0, value)))),
  );
  return () => {
    const chances = fields.map((field) => typed(field) || 0);
    sliders.forEach((slider, i) => {
      slider.value = chances[i];
      slider.style.setProperty("--filled", `${chances[i]}%`);
    });
    const left = Math.round(1000 * (100 - chances.reduce((sum, chance) => sum + chance))) / 1000;
    const state = Math.abs(left) <= 0.1 ? "complete" : left > 0 ? "left" : "over";
    tally.dataset.state = state;
    tally.textContent = tally.dataset[state].replace("#", Math.abs(left).toLocaleString(document.documentElement.lang));
  };
}

function quantiles(fields, tally, group) {
  const [low, high] = [group.dataset.low, group.dataset.high].map(Number);
  const step = 10 ** Math.floor(Math.log10((high - low) / 40));
  const [min, max] = [tidy(Math.floor(low / step) * step), tidy(Math.ceil(high / step) * step)];
  const sliders = fields.map((field, moved) =>
    addSlider(field, { min, max, step }, (value) => {
      // It pushes its neighbours along, so that dragging cannot cross them.
      fields.filter((other, i) => (i < moved ? typed(other) > value : typed(other) < value) || other === field).forEach((other) => type(other, value));
    }),
  );
  const shape = document.createElementNS(SVG, "svg");
  Object.entries({ class: "shape", viewBox: "0 0 100 100", preserveAspectRatio: "none", "aria-hidden": true }).forEach((pair) => shape.setAttribute(...pair));
  const outline = shape.appendChild(document.createElementNS(SVG, "path"));
  group.querySelector(".parts").prepend(shape);
  const x = (value) => Math.min(100, Math.max(0, (100 * (value - min)) / (max - min)));

  return () => {
    sliders.forEach((slider, i) => {
      const given = Number.isFinite(typed(fields[i]));
      slider.value = given ? typed(fields[i]) : (min + max) / 2;
      slider.classList.toggle("unset", !given);
    });
    const knots = fields.map((field) => ({ level: Number(field.dataset.level), value: typed(field) })).filter((knot) => Number.isFinite(knot.value));
    const blocks = knots.slice(1).map((to, i) => ({ from: knots[i].value, to: to.value, density: (to.level - knots[i].level) / Math.max(to.value - knots[i].value, step) }));
    const crossed = blocks.some((block) => block.to < block.from);
    const tallest = Math.max(...blocks.map((block) => block.density));
    outline.setAttribute("d", crossed ? "" : blocks.map((block) => `M${x(block.from)} 100V${100 - (95 * block.density) / tallest}H${x(block.to)}V100`).join(""));
    tally.dataset.state = crossed ? "over" : "complete";
    tally.textContent = crossed ? tally.dataset.crossed : "";
  };
}

/** A row, a column or a block from a spreadsheet fills the fields in their order, from the one in focus on. */
function paste(event) {
  const values = event.clipboardData.getData("text/plain").replace(/[\r\n]+$/, "").split(/\t|\r\n|\r|\n/);
  const fields = [...document.querySelectorAll('.part > [type="text"]')];
  if (values.length > 1) {
    event.preventDefault();
    fields.slice(fields.indexOf(event.target)).slice(0, values.length).forEach((field, i) => {
      field.value = values[i].trim();
      field.dispatchEvent(new Event("input", { bubbles: true }));
    });
  }
}

for (const group of document.querySelectorAll(".distribution")) {
  const fields = [...group.querySelectorAll(".part input")];
  const draw = (group.classList.contains("bins") ? bins : quantiles)(fields, group.querySelector(".tally"), group);
  group.addEventListener("input", draw);
  group.addEventListener("paste", paste);
  draw();
}
