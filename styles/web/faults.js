// What the server says of the fields: how each was read, and what is wrong.

import { element, words } from "./elements.js";
import { fieldNamed, fields } from "./values.js";

const unplaced = document.getElementById("faults");

export function showReadings(readings, unused = []) {
  // Unlike a hidden field, one that a formula does not use is still sent: the next formula may use it.
  for (const field of fields) field.classList.toggle("unused", unused.includes(field.dataset.name));
  // The server has escaped all that came from the user.
  for (const field of fields) field.querySelector(".reading").innerHTML = readings[field.dataset.name] ?? "";
}

function reveal(field) {
  field.closest("details")?.setAttribute("open", "");
}

// The list stays, to pick again, until the files change.
function offerValues(field, values) {
  const input = field.querySelector("[name]");
  const options = values.map((value) => element("option", { value }, value));
  const list = element("select", { className: "offers" }, element("option", { value: "" }, words.pick), ...options);
  list.setAttribute("aria-labelledby", `${field.dataset.name}-label`);
  list.addEventListener("input", () => (input.value = list.value));
  field.querySelector(".offers")?.remove();
  field.querySelector("label").after(list);
  field.hidden = false;
  reveal(field);
}

export function withdrawOffers() {
  document.querySelectorAll(".offers").forEach((list) => list.remove());
}

export function showFaults(faults) {
  document.querySelectorAll("[aria-invalid]").forEach((control) => control.removeAttribute("aria-invalid"));
  document.querySelectorAll(".faults").forEach((place) => place.replaceChildren());
  for (const { fields: names = [], offers = {}, message, hint = "" } of faults) {
    for (const [name, values] of Object.entries(offers)) offerValues(fieldNamed(name), values);
    const marked = names.map(fieldNamed).filter((field) => !field.hidden);
    const place = marked[0]?.querySelector(".faults") ?? unplaced;
    place.append(element("p", { className: "fault" }, element("strong", {}, message), ` ${hint}`));
    for (const field of marked) {
      reveal(field);
      field.querySelector(":is([name], [type=file]):enabled").setAttribute("aria-invalid", "true");
    }
  }
}

export function firstMarked() {
  return document.querySelector("[aria-invalid]");
}
