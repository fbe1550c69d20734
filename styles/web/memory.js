// What was typed lasts as long as the tab: through a reload, another language, and other jobs.

const LOGO_KEY = "every job: logo file";

// A letterhead serves every job. A title belongs to one.
function keyOf(form, field) {
  const { name, role } = field.dataset;
  const isShared = role === "look" && name !== "title";
  return `${isShared ? "every job" : form.dataset.memory}: ${name}`;
}

function store(key, value) {
  try {
    sessionStorage.setItem(key, JSON.stringify(value));
  } catch {
    // It is too large to keep. The form still has it.
  }
}

function typedControls(field) {
  return [...field.querySelectorAll("input:not([type=file]), select, textarea")];
}

// A field of several choices always ends in an empty one.
function offerFurtherChoice(field) {
  const last = [...field.querySelectorAll(".further")].at(-1);
  if (!last?.value) return;
  last.after(last.cloneNode(true));
  last.nextElementSibling.value = "";
}

export function remember(form, control) {
  const field = control.closest(".field");
  field.closest("details")?.classList.add("changed");
  if (control.type === "file") return;
  offerFurtherChoice(field);
  const values = typedControls(field).map((each) => (each.type === "checkbox" ? each.checked : each.value));
  store(keyOf(form, field), values);
}

export function recall(form) {
  for (const field of form.querySelectorAll(".field")) {
    const values = JSON.parse(sessionStorage.getItem(keyOf(form, field))) ?? [];
    values.forEach((value, index) => {
      const control = typedControls(field)[index];
      if (!control) return;
      control[control.type === "checkbox" ? "checked" : "value"] = value;
      offerFurtherChoice(field);
      field.closest("details")?.classList.add("changed");
    });
  }
}

// The first form of a tab settles how figures are read, so that no change of language can.
export function keepCustoms(form) {
  for (const control of [form.elements.locale, form.elements.currency]) {
    if (control?.value) store(keyOf(form, control.closest(".field")), [control.value]);
  }
}

export function forget(form) {
  form.querySelectorAll(".field").forEach((field) => sessionStorage.removeItem(keyOf(form, field)));
  if (form.elements.logo) sessionStorage.removeItem(LOGO_KEY);
}

// The logo is the one file that is kept, as it belongs to the letterhead.
export function rememberLogo(file) {
  sessionStorage.removeItem(LOGO_KEY);
  if (!file) return;
  const reader = new FileReader();
  reader.addEventListener("load", () => {
    store(LOGO_KEY, { name: file.name, content: reader.result.split(",")[1] ?? "" });
  });
  reader.readAsDataURL(file);
}

export function recallLogo(input) {
  const kept = JSON.parse(sessionStorage.getItem(LOGO_KEY));
  if (!kept) return;
  const transfer = new DataTransfer();
  transfer.items.add(new File([decodeBase64(kept.content)], kept.name));
  input.files = transfer.files;
  input.closest("details").classList.add("changed");
}

export function decodeBase64(content) {
  const text = atob(content);
  return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
}
