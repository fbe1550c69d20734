// The files of a field: chosen or dropped, listed in their order, and kept.

import { button, element, words } from "./elements.js";
import { keyOf, recall, remember } from "./memory.js";
import { dropFile, fetchFile, keepFile, newId } from "./shelf.js";

// By field. An entry has an id, a name and, unless that is lost, the file.
const entriesByField = new Map();

export function entriesOf(field) {
  return entriesByField.get(field) ?? [];
}

function memoryKey(field) {
  return `${keyOf(field)}: files`;
}

// The order of several files may matter. Otherwise they name each other, and no two have one name.
function isOrdered(field) {
  return "ordered" in field.querySelector("[type=file]").dataset;
}

function moved(entries, from, to) {
  return entries.toSpliced(from, 1).toSpliced(to, 0, entries[from]);
}

function listEntry(field, entry, index) {
  const entries = entriesOf(field);
  const action = (text, label, changed) => {
    const act = () => {
      setEntries(field, changed());
      field.querySelector("[type=file]").focus();
    };
    return button(text, act, { ariaLabel: `${entry.name}: ${label}` });
  };
  const item = element("li", { className: entry.file ? "" : "lost" }, element("span", {}, entry.name));
  if (isOrdered(field) && index > 0) {
    item.append(action("↑", words.earlier, () => moved(entries, index, index - 1)));
  }
  if (isOrdered(field) && index < entries.length - 1) {
    item.append(action("↓", words.later, () => moved(entries, index, index + 1)));
  }
  item.append(action(words.remove, words.remove, () => entries.toSpliced(index, 1)));
  return item;
}

function showEntries(field, entries) {
  entriesByField.set(field, entries);
  field.querySelector(".chosen").replaceChildren(...entries.map((entry, index) => listEntry(field, entry, index)));
  for (const typed of field.querySelectorAll("[name]")) typed.disabled = entries.length > 0;
}

export function setEntries(field, entries) {
  const removed = entriesOf(field).filter((entry) => !entries.includes(entry));
  removed.forEach((entry) => dropFile(entry.id));
  showEntries(field, entries);
  remember(memoryKey(field), entries.map(({ id, name }) => ({ id, name })));
  field.dispatchEvent(new Event("files", { bubbles: true }));
}

function addFiles(field, files) {
  if (!files.length) return;
  const limit = Number(field.closest("form").dataset.limit);
  const added = [...files].map((file) => ({ id: newId(), name: file.name, file }));
  added.filter(({ file }) => file.size <= limit).forEach(({ id, file }) => keepFile(id, file));
  if (!field.querySelector("[type=file]").multiple) return setEntries(field, added);
  // A file that is chosen again takes its old place. In a list, two may just have the same name.
  const isReplaceable = (old) => !isOrdered(field) || !old.file || old.hasChanged;
  const entries = [...entriesOf(field)];
  for (const entry of added) {
    const place = entries.findIndex((old) => old.name === entry.name && isReplaceable(old));
    entries[place < 0 ? entries.length : place] = entry;
  }
  setEntries(field, entries);
}

export async function setUpUpload(field) {
  const input = field.querySelector("[type=file]");
  const kept = recall(memoryKey(field)) ?? [];
  showEntries(field, await Promise.all(kept.map(async (entry) => ({ ...entry, file: await fetchFile(entry.id) }))));
  const takeChosen = () => {
    addFiles(field, input.files);
    input.value = ""; // or the same file could not be chosen again
  };
  takeChosen(); // one may have been chosen while the kept ones were fetched
  input.addEventListener("change", takeChosen);
  field.addEventListener("dragover", (event) => event.preventDefault());
  field.addEventListener("drop", (event) => {
    if (event.dataTransfer.files.length) event.preventDefault();
    addFiles(field, event.dataTransfer.files);
  });
}

async function isReadable(file) {
  return file.slice(0, 1).arrayBuffer().then(() => true, () => false);
}

// The browser finds a file that is lost, too large, or changed since it was chosen, before sending.
export async function findFileFaults(fields, limit) {
  let size = 0;
  for (const field of fields) {
    for (const entry of entriesOf(field)) {
      const fault = (message) => [{ fields: [field.dataset.name], message: `${entry.name}: ${message}` }];
      if (!entry.file) return fault(words.file_lost);
      size += entry.file.size;
      if (size > limit) return fault(words.too_large);
      entry.hasChanged = !(await isReadable(entry.file));
      if (entry.hasChanged) return fault(words.file_changed);
    }
  }
  return [];
}
