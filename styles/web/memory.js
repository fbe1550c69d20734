// What was typed lasts as long as the tab: through a reload, another language, and other jobs.

// A letterhead serves every job. A title belongs to one.
function keyOf(form, field) {
  const { name, role } = field.dataset;
  const isShared = role === "look" && name !== "title";
  return `${isShared ? "every job" : form.dataset.memory}: ${name}`;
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
  try {
    sessionStorage.setItem(keyOf(form, field), JSON.stringify(values));
  } catch {
    // Too much was pasted to keep. The form still has it.
  }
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

export function forget(form) {
  form.querySelectorAll(".field").forEach((field) => sessionStorage.removeItem(keyOf(form, field)));
}
