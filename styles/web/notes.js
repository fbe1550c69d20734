// The notes on the pages, and the advice that came with a download.

import { button, element, words } from "./elements.js";

const notes = document.getElementById("notes");
const advice = document.getElementById("advice");

function paragraphs(texts) {
  return texts.map((text) => element("p", {}, text));
}

export function showNotes(texts) {
  notes.replaceChildren(...paragraphs(texts));
}

// Advice belongs to its file. It stays until it is closed, or the same button gives another.
export function showAdvice(action, name, texts) {
  advice.querySelector(`[data-action=${action}]`)?.remove();
  const shown = [...notes.children].map((note) => note.textContent);
  const further = texts.filter((text) => !shown.includes(text));
  if (!further.length) return;
  const box = element("div", {}, element("strong", {}, name), button(words.close, () => box.remove()));
  box.append(...paragraphs(further));
  box.dataset.action = action;
  advice.append(box);
}
