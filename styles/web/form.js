// A job's form: what happens as the user types, chooses and clicks. All figures are the server's work.

import { showWhatApplies } from "./conditions.js";
import { withdrawOffers } from "./faults.js";
import { forget, isShared, keyOf, recall, remember } from "./memory.js";
import { orderDownload, orderPreview } from "./orders.js";
import { dropOldFiles } from "./shelf.js";
import { entriesOf, setEntries, setUpUpload } from "./uploads.js";
import { fieldNamed, fields, fillField, isChanged, isOwn, keepOwn, valuesOf } from "./values.js";

const LONGEST_DEFAULTS = 100_000; // bytes that are searched for keys

const form = document.querySelector("form");
const uploads = fields.filter((field) => field.querySelector("[type=file]"));
let defaultsText = "";

// A book file has all its values, and a firm's defaults have some. Only the user's own come first.
function givesWay(field) {
  const { name, role } = field.dataset;
  if (entriesOf(fieldNamed("book")).length) return name !== "book";
  return role === "look" && new RegExp(`^\\s*${name}\\s*=`, "m").test(defaultsText);
}

function markOrigins() {
  for (const field of fields) {
    const isExample = field.dataset.origin === "example" && !isOwn(field) && !entriesOf(field).length;
    field.classList.toggle("example", isExample && valuesOf(field).some(Boolean));
  }
  for (const fold of form.querySelectorAll("details")) {
    const shown = [...fold.querySelectorAll(".field:not([hidden])")];
    fold.classList.toggle("changed", shown.some((field) => isChanged(field) || entriesOf(field).length));
  }
}

function refresh(delay) {
  fields.forEach((field) => fillField(field, givesWay(field)));
  showWhatApplies();
  markOrigins();
  orderPreview(delay);
}

async function readDefaults() {
  const file = entriesOf(fieldNamed("defaults"))[0]?.file;
  defaultsText = (await file?.slice(0, LONGEST_DEFAULTS).text().catch(() => "")) ?? "";
}

// Each question has fields of its own, and so a page of its own.
function openQuestion(name) {
  remember("question", name);
  location.replace(`?problem=${encodeURIComponent(name)}`);
}

function startAgain(isEmptied) {
  for (const field of fields.filter((field) => !isShared(field))) {
    forget(keyOf(field));
    if (isEmptied && field.querySelector("[type=text], textarea")) remember(keyOf(field), []);
    if (entriesOf(field).length) setEntries(field, []);
  }
  refresh();
}

function followTyping({ target }) {
  if (target.type === "file") return;
  if (target.name === "problem") {
    remember("focus", target.id);
    return openQuestion(target.value);
  }
  keepOwn(target.closest(".field"));
  refresh();
}

// What is typed or pasted replaces the example, and is not added to it.
function selectExample({ target }) {
  if (target.matches(".example :is([type=text], textarea)")) target.select();
}

async function followFiles() {
  withdrawOffers();
  refresh();
  await readDefaults();
  refresh();
}

async function openForm() {
  // Nothing that is typed or clicked from now on is lost, though the kept files take a moment.
  fields.forEach((field) => fillField(field, false));
  showWhatApplies();
  const filesAreBack = Promise.all(uploads.map(setUpUpload)).then(readDefaults);
  form.addEventListener("input", followTyping);
  form.addEventListener("focusin", selectExample);
  form.addEventListener("files", followFiles);
  form.addEventListener("submit", (event) => event.preventDefault());
  document.getElementById("empty")?.addEventListener("click", () => startAgain(true));
  document.getElementById("reset").addEventListener("click", () => startAgain(false));
  for (const button of document.querySelectorAll(".downloads button")) {
    button.addEventListener("click", () => filesAreBack.then(() => orderDownload(button.value)));
  }
  document.getElementById(recall("focus"))?.focus();
  forget("focus");
  await filesAreBack;
  refresh(0);
  dropOldFiles();
}

const lastQuestion = recall("question");
if (form.elements.problem && lastQuestion && !location.search) {
  openQuestion(lastQuestion);
} else {
  if (form.elements.problem) remember("question", form.elements.problem.value);
  openForm();
}
