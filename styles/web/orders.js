// The orders under way: one preview, which follows the typing, and a download for each click.

import { button, element, words } from "./elements.js";
import { firstMarked, showFaults, showReadings } from "./faults.js";
import { showAdvice, showNotes } from "./notes.js";
import { describeView, dimPages, finishPages, markBusy, showPage } from "./pages.js";
import { ask } from "./server.js";

// Milliseconds
const TYPING_PAUSE = "slow" in document.querySelector("form").dataset ? 400 : 120;
const TIME_BEFORE_PROGRESS = 700;
const TIME_BEFORE_RETRY = 2000;

const status = document.getElementById("status");
const cancel = document.getElementById("cancel");
const resume = document.getElementById("resume");
const progress = document.querySelector("progress");

// Each order is known by its AbortController.
const running = new Set();
const lengthy = new Set(); // those of them that show their progress
let preview = null;
let previewTimer;
let pagesAreDue = true;

function showProgress() {
  progress.hidden = cancel.hidden = !lengthy.size;
}

function refuse(faults) {
  showFaults(faults);
  status.replaceChildren(firstMarked() ? button(words.faulty, () => firstMarked()?.focus()) : "");
}

// Gives the events of the answer, but for those that all orders show alike.
async function* run(action, order) {
  running.add(order);
  const timer = setTimeout(() => {
    if (order.signal.aborted) return;
    lengthy.add(order);
    status.textContent = words.working;
    showProgress();
  }, TIME_BEFORE_PROGRESS);
  for await (const event of ask(action, describeView(), order.signal)) {
    if (event.kind === "step" && !progress.hidden) status.textContent = event.text;
    if (event.kind === "done") status.textContent = event.text;
    if (event.kind === "faults") refuse(event.faults);
    if (event.kind === "gone") refuse([{ message: words.gone }]);
    yield event;
  }
  clearTimeout(timer);
  running.delete(order);
  lengthy.delete(order);
  if (!order.signal.aborted) showProgress(); // otherwise the next one is about to begin
}

function showPreviewEvent(event) {
  switch (event.kind) {
    case "readings":
      return showReadings(event.readings, event.unused);
    case "accepted":
      showFaults([]);
      return;
    case "draft":
      dimPages();
      return event.pages.forEach(showPage);
    case "notes":
      return showNotes(event.notes);
    case "page":
      return showPage(event);
    case "done":
      return finishPages(event);
    case "faults":
      showNotes([]);
      return dimPages();
    case "gone":
      dimPages();
      return orderPreview(TIME_BEFORE_RETRY);
  }
}

async function runPreview() {
  const order = new AbortController();
  preview = order;
  for await (const event of run("preview", order)) showPreviewEvent(event);
  if (order.signal.aborted) return;
  pagesAreDue = false;
  markBusy(false);
}

export function orderPreview(delay = TYPING_PAUSE) {
  preview?.abort();
  clearTimeout(previewTimer);
  previewTimer = setTimeout(runPreview, delay);
  pagesAreDue = true;
  resume.hidden = true;
  markBusy(true);
}

function saveFile({ name, content }) {
  const text = atob(content);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function orderDownload(action) {
  for await (const event of run(action, new AbortController())) {
    if (event.kind === "faults") firstMarked()?.focus();
    if (event.kind === "gone") orderPreview(TIME_BEFORE_RETRY);
    if (event.kind === "file") {
      if (!pagesAreDue) showFaults([]);
      saveFile(event);
      showAdvice(action, event.name, event.notes);
    }
  }
}

cancel.addEventListener("click", () => {
  clearTimeout(previewTimer); // or the order that waits for the typing to end would still begin
  running.forEach((order) => order.abort());
  lengthy.clear();
  showProgress();
  markBusy(false);
  status.textContent = words.cancelled;
  if (!pagesAreDue) return;
  dimPages();
  resume.hidden = false;
  resume.focus();
});
resume.addEventListener("click", () => orderPreview(0));
