// Only what applies is asked. A field is shown while each field that it depends on has one of its choices.

import { entriesOf } from "./uploads.js";
import { fieldNamed, fields, valuesOf } from "./values.js";

function conditionsOf(field) {
  return Object.entries(JSON.parse(field.dataset.conditions));
}

// While nothing is chosen, anything may apply.
function isMet([name, choices]) {
  const chosen = valuesOf(fieldNamed(name)).filter(Boolean);
  return !chosen.length || chosen.some((choice) => choices.includes(choice));
}

// A selector offers only the choices that would bring a field into view.
function narrowSelector(selector) {
  const { name } = selector.dataset;
  const select = selector.querySelector("select");
  const possible = fields.filter((field) => conditionsOf(field).every((each) => each[0] === name || isMet(each)));
  const leading = possible.flatMap((field) => JSON.parse(field.dataset.conditions)[name] ?? []);
  for (const option of select.options) option.hidden = option.disabled = !leading.includes(option.value);
  const offered = [...select.options].filter((option) => !option.hidden);
  if (offered.length && !offered.includes(select.selectedOptions[0])) offered[0].selected = true;
  return offered.length > 1;
}

// A column or a worksheet is asked for once there is a file, or a fault offers some.
function hasItsFile(field) {
  const isOffered = field.querySelector(".offers") !== null;
  return isOffered || fields.some((other) => other.dataset.role !== "look" && entriesOf(other).length);
}

export function showWhatApplies() {
  const selectors = fields.filter((field) => field.dataset.role === "selector");
  const needless = selectors.filter((selector) => !narrowSelector(selector));
  for (const field of fields) {
    const lacksFile = "needsFile" in field.dataset && !hasItsFile(field);
    field.hidden = needless.includes(field) || lacksFile || !conditionsOf(field).every(isMet);
  }
  for (const fold of document.querySelectorAll("details")) {
    fold.hidden = !fold.querySelector(".field:not([hidden])");
  }
}
