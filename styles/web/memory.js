// What the user has entered lasts as long as the tab: through a reload, another language, and other jobs.

const unsaved = new Map(); // what was too large for the tab's storage

export function recall(key) {
  return unsaved.get(key) ?? JSON.parse(sessionStorage.getItem(key));
}

export function remember(key, value) {
  forget(key);
  try {
    sessionStorage.setItem(key, JSON.stringify(value));
  } catch {
    unsaved.set(key, value);
  }
}

export function forget(key) {
  unsaved.delete(key);
  sessionStorage.removeItem(key);
}

// A letterhead serves every job. A title belongs to one.
export function isShared(field) {
  return field.dataset.role === "look" && field.dataset.name !== "title";
}

export function keyOf(field) {
  const owner = isShared(field) ? "every job" : field.closest("form").dataset.memory;
  return `${owner}: ${field.dataset.name}`;
}
