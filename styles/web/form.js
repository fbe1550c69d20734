// Sends the form as it is typed, and shows each event of the answer. All else is the server's work.

import { decodeBase64, forget, keepCustoms, recall, recallLogo, remember, rememberLogo } from "./memory.js";

const form = document.querySelector("form");
const status = document.getElementById("status");
const pages = document.getElementById("pages");
const notes = document.getElementById("notes");
const cancel = document.getElementById("cancel");
const resume = document.getElementById("resume");
const progress = document.querySelector("progress");
const words = status.dataset;

// Milliseconds
const TYPING_PAUSE = "slow" in form.dataset ? 700 : 120;
const TIME_BEFORE_PROGRESS = 700;

const LONGEST_DEFAULTS = 100_000; // bytes that are searched for keys

let running = null; // the order under way, with its action and its AbortController
let pagesAreDue = true;
let typingTimer;

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

// What the answer says

function showFaults(faults) {
  form.querySelectorAll("[aria-invalid]").forEach((input) => input.removeAttribute("aria-invalid"));
  document.querySelectorAll(".faults").forEach((place) => place.replaceChildren());
  for (const { fields = [], message, hint = "" } of faults) {
    const [field] = fields;
    const place = document.getElementById(field ? `${field}-faults` : "faults");
    place.append(element("p", { className: "fault" }, element("strong", {}, message), ` ${hint}`));
    for (const control of fields.map((name) => document.getElementById(name))) {
      control.closest("details")?.setAttribute("open", "");
      control.setAttribute("aria-invalid", "true");
    }
  }
}

function refuse(faults) {
  showFaults(faults);
  notes.replaceChildren();
  status.textContent = faults.some((fault) => fault.fields?.length) ? words.faulty : "";
  if (running.action === "preview") {
    pages.classList.add("outdated");
  } else {
    form.querySelector("[aria-invalid]")?.focus();
  }
}

function showPage({ number, count, src, alt, width, height }) {
  const picture = pages.children[number - 1] ?? pages.appendChild(element("img"));
  Object.assign(picture, { src, alt, width, height });
  [...pages.children].slice(count).forEach((surplus) => surplus.remove());
  pages.classList.remove("outdated");
}

function saveFile({ name, content }) {
  const href = URL.createObjectURL(new Blob([decodeBase64(content)], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function showEvent(event) {
  switch (event.kind) {
    case "step":
      if (!progress.hidden) status.textContent = event.text;
      return;
    case "faults":
      return refuse(event.faults);
    case "notes":
      showFaults([]);
      return notes.replaceChildren(...event.notes.map((note) => element("p", {}, note)));
    case "page":
      return showPage(event);
    case "file":
      return saveFile(event);
    case "done":
      status.textContent = event.text;
  }
}

// Asking the server

async function* readEvents(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = chunk.value.split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop();
    yield* lines.filter(Boolean).map((line) => JSON.parse(line));
  }
}

// The browser finds a file that is too large, or has changed since it was chosen, before sending.
async function findFileFaults(body) {
  let size = 0;
  for (const [field, file] of body) {
    if (!(file instanceof File)) continue;
    size += file.size;
    if (size > Number(form.dataset.limit)) return [{ fields: [field], message: words.tooLarge }];
    try {
      await file.slice(0, 1).arrayBuffer();
    } catch {
      return [{ fields: [field], message: words.unreadable }];
    }
  }
  return [];
}

async function ask(action, signal) {
  const body = new FormData(form);
  const faults = await findFileFaults(body);
  signal.throwIfAborted();
  if (faults.length) return refuse(faults);
  const response = await fetch(`${form.dataset.address}/${action}`, { method: "POST", body, signal });
  if (!response.ok) return refuse([{ message: response.status === 413 ? words.tooLarge : words.gone }]);
  for await (const event of readEvents(response)) {
    signal.throwIfAborted();
    showEvent(event);
  }
}

function showProgress(isShown) {
  progress.hidden = cancel.hidden = !isShown;
  if (isShown) status.textContent = words.working;
}

async function order(action) {
  clearTimeout(typingTimer);
  running?.controller.abort();
  const mine = { action, controller: new AbortController() };
  const { signal } = mine.controller;
  running = mine;
  resume.hidden = true;
  pages.ariaBusy = "true";
  const timer = setTimeout(() => running === mine && showProgress(true), TIME_BEFORE_PROGRESS);
  try {
    await ask(action, signal);
  } catch {
    if (!signal.aborted) refuse([{ message: words.gone }]);
  }
  clearTimeout(timer);
  if (running !== mine) return;
  running = null;
  showProgress(false);
  pages.ariaBusy = "false";
  if (action === "preview" && !signal.aborted) pagesAreDue = false;
  if (pagesAreDue && !signal.aborted) order("preview");
}

function followTyping() {
  pagesAreDue = true;
  pages.ariaBusy = "true";
  if (running && running.action !== "preview") return; // a download is finished first
  running?.controller.abort();
  running = null;
  clearTimeout(typingTimer);
  typingTimer = setTimeout(() => order("preview"), TYPING_PAUSE);
}

// The controls

function showChosenFiles(upload) {
  const { files } = upload.querySelector("input");
  upload.querySelector(".chosen").textContent = [...files].map((file) => file.name).join(", ");
  upload.querySelector("button").hidden = !files.length;
  for (const typed of upload.parentElement.querySelectorAll("[type=text], select, textarea")) {
    typed.disabled = files.length > 0;
  }
}

// Whatever stands in a field would replace what the book file says.
function clearForBookFile() {
  for (const control of form.querySelectorAll("[type=text], select:not(:disabled)")) control.value = "";
}

// The language, locale and currency that the form opened with give way to a firm's own.
async function clearForDefaults(file) {
  const text = await file.slice(0, LONGEST_DEFAULTS).text();
  for (const control of form.querySelectorAll("[data-role=look] :is([type=text], select)")) {
    const isAsOpened = control.selectedOptions?.[0].defaultSelected ?? control.value === control.defaultValue;
    if (isAsOpened && new RegExp(`^\\s*${control.name}\\s*=`, "m").test(text)) control.value = "";
  }
  followTyping();
}

for (const upload of form.querySelectorAll(".upload")) {
  const input = upload.querySelector("input");
  const choose = (files) => {
    input.files = files;
    input.dispatchEvent(new Event("input", { bubbles: true }));
    input.focus();
  };
  input.addEventListener("input", () => {
    showChosenFiles(upload);
    if (input.name === "book" && input.files.length) clearForBookFile();
    if (input.name === "defaults" && input.files.length) clearForDefaults(input.files[0]);
    if (input.name === "logo") rememberLogo(input.files[0]);
  });
  upload.querySelector("button").addEventListener("click", () => choose(new DataTransfer().files));
  upload.parentElement.addEventListener("dragover", (event) => event.preventDefault());
  upload.parentElement.addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    choose(event.dataTransfer.files);
  });
}

form.addEventListener("input", ({ target }) => {
  if (target.name === "problem") {
    sessionStorage.setItem("focus", target.id);
    location.replace(`?problem=${encodeURIComponent(target.value)}`); // it has other fields
    return;
  }
  remember(form, target);
  followTyping();
});
form.addEventListener("submit", (event) => event.preventDefault());

for (const button of document.querySelectorAll(".downloads button")) {
  button.addEventListener("click", () => order(button.value));
}

cancel.addEventListener("click", () => {
  clearTimeout(typingTimer); // or the order that waits for the typing to end would still begin
  running?.controller.abort();
  pages.ariaBusy = "false";
  showProgress(false);
  status.textContent = words.cancelled;
  if (!pagesAreDue) return;
  pages.classList.add("outdated");
  resume.hidden = false;
  resume.focus();
});
resume.addEventListener("click", () => order("preview"));

document.getElementById("reset").addEventListener("click", () => {
  forget(form);
  location.reload();
});

recall(form);
keepCustoms(form);
const logo = form.elements.logo;
if (logo) {
  recallLogo(logo);
  showChosenFiles(logo.parentElement);
}
document.getElementById(sessionStorage.getItem("focus"))?.focus();
sessionStorage.removeItem("focus");
order("preview");
