// Copies of the chosen files, each under an id. They lie in IndexedDB, as the tab's own storage is too small.

const DAY = 24 * 60 * 60 * 1000;

function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function openDatabase() {
  const request = indexedDB.open("tafelwerk");
  request.onupgradeneeded = () => request.result.createObjectStore("files");
  return resultOf(request);
}

const database = openDatabase();

// A browser may refuse to keep anything. A file is then asked for again.
async function onShelf(makeRequest) {
  try {
    const transaction = (await database).transaction("files", "readwrite");
    const request = makeRequest(transaction.objectStore("files"));
    await new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = reject;
    });
    return request.result;
  } catch {
    return undefined;
  }
}

export async function keepFile(id, file) {
  const content = await file.arrayBuffer().catch(() => null);
  if (content) await onShelf((shelf) => shelf.put({ name: file.name, content }, id));
}

export async function fetchFile(id) {
  const kept = await onShelf((shelf) => shelf.get(id));
  return kept && new File([kept.content], kept.name);
}

export function dropFile(id) {
  return onShelf((shelf) => shelf.delete(id));
}

export function newId() {
  return [Date.now(), crypto.randomUUID()];
}

// A tab that is closed cannot clear its files away, so every form clears the old ones.
export function dropOldFiles() {
  return onShelf((shelf) => shelf.delete(IDBKeyRange.upperBound([Date.now() - DAY])));
}
