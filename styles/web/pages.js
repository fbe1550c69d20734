// The pictures of the pages.

import { element } from "./elements.js";

const pages = document.getElementById("pages");
let folios = {}; // the page on which each chapter began when the book was last set

// The first and the last page in view, so that the server can set those before the others.
export function describeView() {
  const inView = [...pages.children].flatMap((picture, index) => {
    const { top, bottom } = picture.getBoundingClientRect();
    return bottom > 0 && top < innerHeight ? [index + 1] : [];
  });
  return JSON.stringify({ first: inView.at(0) ?? 1, last: inView.at(-1) ?? 1, folios });
}

export function showPage({ number, src, alt, width, height }) {
  while (pages.children.length < number) pages.append(element("img", { width, height, alt: "" }));
  const picture = pages.children[number - 1];
  Object.assign(picture, { src, alt, width, height });
  picture.classList.remove("outdated");
}

export function finishPages(event) {
  [...pages.children].slice(event.shown).forEach((surplus) => surplus.remove());
  folios = event.folios;
}

export function dimPages() {
  for (const picture of pages.children) picture.classList.add("outdated");
}

export function markBusy(isBusy) {
  pages.ariaBusy = String(isBusy);
}
