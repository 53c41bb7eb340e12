// Keeps the ticks in step with "Everyone", and has "Mark as paid" ask first, naming whom it would mark.

const NAMED = 10;
const all = document.querySelector("input[name=all]");
const people = [...document.querySelectorAll("input[name=people]")];

function describe() {
  const debts = people.filter((box) => box.checked).map((box) => box.closest("tr").dataset.debt);
  const lines = debts.length > NAMED ? [...debts.slice(0, NAMED), `and ${debts.length - NAMED} more`] : debts;
  all.checked = debts.length === people.length;
  all.form.dataset.confirm = debts.length
    ? `Have you paid these yourself? nstar sends no money, and tells each that they were paid.\n\n${lines.join("\n")}`
    : "";
}

if (all) {
  all.addEventListener("change", () => people.forEach((box) => (box.checked = all.checked)));
  all.form.addEventListener("change", describe);
  describe();
}
