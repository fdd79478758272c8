// Arranges the form and shows the server's answers. It computes nothing.
"use strict";

const form = document.querySelector("form");
const result = document.querySelector("#result");
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
let edits = 0;
let sketches = 0;
let sketchTimer;

function arrange() {
  const lacks = (list, choice) => list !== undefined && !list.split(" ").includes(choice);
  const [command, law] = [form.elements.command.value, form.elements.law.value];
  for (const part of all("[data-commands], [data-laws]")) {
    part.hidden = lacks(part.dataset.commands, command) || lacks(part.dataset.laws, law);
  }
  // What is hidden keeps its value, but is not sent.
  for (const control of all("[name]", form)) control.disabled = Boolean(control.closest("[hidden]"));
  const labels = JSON.parse(form.elements.units.selectedOptions[0].dataset.labels);
  for (const unit of all("[data-kind]", form)) unit.textContent = labels[unit.dataset.kind];
  all(".loads").forEach(numberRows);
}

// A row is named as the server names it in a refusal: load.0, load.0.force.
function numberRows(loads) {
  for (const sort of ["stress", "load"]) {
    all(`.row[data-sort=${sort}]`, loads).forEach((row, index) => {
      const prefix = (row.dataset.field = `${loads.dataset[sort]}.${index}`);
      for (const control of all("[name]", row)) {
        control.dataset.part ??= control.name;
        control.name = control.dataset.part ? `${prefix}.${control.dataset.part}` : prefix;
        control.closest(".field")?.setAttribute("data-field", control.name);
      }
    });
  }
}

function addRow(adder, template) {
  const row = document.getElementById(`add-${template}`).content.firstElementChild.cloneNode(true);
  adder.closest(".loads").querySelector(".list").append(row);
  changed();
  row.querySelector("[name]:not([type=hidden])")?.focus();
}

function changed() {
  edits += 1;
  result.classList.add("stale");
  arrange();
}

async function ask(address, body) {
  try {
    const response = await fetch(address, { method: "POST", body });
    return response.status === 413 ? { error: form.dataset.tooLarge } : await response.json();
  } catch {
    return { error: "There is no answer. Is `sifcat serve` still running? If a file has changed, choose it again." };
  }
}

async function drawSketch() {
  const body = new FormData();
  for (const control of all("[data-drawn] [name]:enabled, [name=command]:checked", form)) {
    body.append(control.name, control.value);
  }
  const turn = ++sketches;
  const answer = await ask(form.dataset.sketch, body);
  if (turn !== sketches) return;
  const picture = document.querySelector("#sketch img");
  if (answer.svg) picture.src = `data:image/svg+xml,${encodeURIComponent(answer.svg)}`;
  picture.hidden = !picture.src;
  picture.classList.toggle("stale", Boolean(answer.error));
  document.querySelector("#sketch [role=status]").textContent = answer.error ? `Not drawn: ${answer.error}` : "";
}

function showRefusal({ error, field = "", warnings = [] }) {
  const places = all("[data-field]", form).filter((place) => !place.closest("[hidden]"));
  const named = (name) => places.findLast((place) => place.dataset.field === name);
  const place = named(field) ?? named(field.replace(/\.[^.]*$/, "")) ?? named("");
  const message = Object.assign(document.createElement("p"), { id: "refusal", className: "error" });
  message.setAttribute("role", "alert");
  message.textContent = [error, ...warnings.map((text) => `Warning: ${text}`)].join("\n");
  // A refused file is often mended by saying how to read it.
  const options = place.querySelector(":scope > .options");
  place.insertBefore(message, options);
  for (const details of all("details", form)) details.open ||= details === options || details.contains(place);
  const control = place.matches(".field, .row") && place.querySelector("[name]:not([type=hidden])");
  if (control) {
    control.setAttribute("aria-invalid", "true");
    control.setAttribute("aria-describedby", "refusal");
    control.focus({ preventScroll: true });
  }
  message.scrollIntoView({ block: "center" });
}

function showResult({ findings, sheet, csv }) {
  // The server's templates have escaped all that users typed.
  document.querySelector("#findings").innerHTML = findings;
  offer("#sheet", sheet, "text/html");
  offer("#csv", `\ufeff${csv}`, "text/csv"); // The mark tells spreadsheets that it is UTF-8.
  result.hidden = false;
  result.scrollIntoView({ block: "nearest" });
}

function offer(selector, text, type) {
  const link = document.querySelector(selector);
  URL.revokeObjectURL(link.href);
  link.href = URL.createObjectURL(new Blob([text], { type }));
}

async function calculate(event) {
  event.preventDefault();
  document.querySelector("#refusal")?.remove();
  for (const control of all("[aria-invalid]")) control.removeAttribute("aria-invalid");
  const [body, button, asked] = [new FormData(form), form.querySelector("[type=submit]"), edits];
  const [field] = [...body].find(([, value]) => (value.size ?? value.length) > form.dataset.mostBytes) ?? [];
  const untouched = all("input[type=text]:enabled:not(.typed)", form).filter((input) => input.value);
  body.append("untouched", untouched.map((input) => input.name).join(" "));
  if (matchMedia("(max-width: 40rem)").matches) body.append("narrow", "on");
  button.disabled = true;
  const answer = field ? { field, error: form.dataset.tooLarge } : await ask(form.dataset.result, body);
  button.disabled = false;
  result.classList.toggle("stale", asked !== edits);
  if ("error" in answer) {
    result.hidden = true;
    showRefusal(answer);
  } else {
    showResult(answer);
  }
}

form.addEventListener("submit", calculate);
form.addEventListener("input", ({ target }) => {
  if (target.matches("[data-add-load]")) {
    const name = target.value;
    target.value = "";
    if (name) addRow(target, `load-${name}`);
  }
  target.classList.add("typed");
  changed();
  if (target.closest("[data-drawn], .questions")) {
    clearTimeout(sketchTimer);
    sketchTimer = setTimeout(drawSketch, 300);
  }
});
form.addEventListener("click", ({ target }) => {
  if (target.matches("[data-add]")) addRow(target, target.dataset.add);
  if (target.matches("[data-remove]")) target.closest(".row").remove();
  if (target.matches("[data-clear]")) target.closest(".field").querySelector("input").value = "";
  if (target.matches("[data-remove], [data-clear]")) changed();
});
arrange();
drawSketch();
