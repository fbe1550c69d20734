// What stands in a field: the user's own value, or else the one that the form opened with.

import { keyOf, recall, remember } from "./memory.js";

const form = document.querySelector("form");
export const fields = [...form.querySelectorAll(".field")];

export function fieldNamed(name) {
  return fields.find((field) => field.dataset.name === name);
}

function controlsOf(field) {
  return [...field.querySelectorAll("[name]")];
}

function valueOf(control) {
  if (control.type === "checkbox") return control.checked ? "yes" : "no";
  return control.value;
}

export function valuesOf(field) {
  return controlsOf(field).map(valueOf);
}

// A field of several choices always ends in an empty one.
function offerFurtherChoice(field) {
  const last = [...field.querySelectorAll(".further")].at(-1);
  if (!last?.value) return;
  last.after(last.cloneNode(true));
  last.nextElementSibling.value = "";
}

function showValues(field, values) {
  // The controls are looked up anew each time, as a further choice may have been added.
  for (let index = 0; index < controlsOf(field).length; index++) {
    const control = controlsOf(field)[index];
    const value = values[index] ?? "";
    if (control.type === "checkbox") control.checked = value === "yes";
    else if (control.value !== value) control.value = value;
    offerFurtherChoice(field);
  }
}

// The first form with a number format settles the tab's customs, so that no change of language can.
function settleCustoms() {
  const offered = JSON.parse(form.dataset.customs);
  if (!recall("customs") && fieldNamed("locale")?.dataset.origin === "custom") remember("customs", offered);
  return recall("customs") ?? offered;
}

const customs = settleCustoms();

function openingValues(field) {
  const { name, origin, opening } = field.dataset;
  return [origin === "custom" && name in customs ? customs[name] : opening];
}

export function isOwn(field) {
  return recall(keyOf(field)) !== null;
}

export function isChanged(field) {
  return isOwn(field) && valuesOf(field).join("") !== openingValues(field).join("");
}

export function keepOwn(field) {
  offerFurtherChoice(field);
  remember(keyOf(field), valuesOf(field));
}

// `givesWay` says whether a chosen file has a value for the field, in place of the opening one.
export function fillField(field, givesWay) {
  const opening = givesWay && field.dataset.origin ? [] : openingValues(field);
  showValues(field, recall(keyOf(field)) ?? opening);
}
