// Sends the fields that apply, and gives the events of the answer.

import { words } from "./elements.js";
import { entriesOf, findFileFaults } from "./uploads.js";
import { fields, valuesOf } from "./values.js";

const { address, limit } = document.querySelector("form").dataset;

function gather(asked) {
  const body = new FormData();
  for (const field of asked) {
    const files = entriesOf(field).map((entry) => entry.file);
    for (const value of files.length ? files : valuesOf(field)) body.append(field.dataset.name, value);
  }
  return body;
}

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

async function* send(action, body, signal) {
  const response = await fetch(`${address}/${action}`, { method: "POST", body, signal });
  if (response.status === 413) yield { kind: "faults", faults: [{ message: words.too_large }] };
  if (response.ok) yield* readEvents(response);
}

// The last event is "done" or "faults", or else "gone" if the server broke off. Once aborted, there is none.
export async function* ask(action, view, signal) {
  const asked = fields.filter((field) => !field.hidden);
  const body = gather(asked);
  body.append("view", view);
  const faults = await findFileFaults(asked, Number(limit));
  try {
    for await (const event of faults.length ? [{ kind: "faults", faults }] : send(action, body, signal)) {
      if (signal.aborted) return;
      yield event;
      if (event.kind === "done" || event.kind === "faults") return;
    }
  } catch {
    // The connection is lost, or the order was aborted.
  }
  if (!signal.aborted) yield { kind: "gone" };
}
