// Making elements.

export function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

export function button(text, onClick, properties = {}) {
  return element("button", { type: "button", className: "quiet", onclick: onClick, ...properties }, text);
}

// The phrases that the page has for its scripts, in its own language.
export const words = JSON.parse(document.querySelector("form").dataset.words);
