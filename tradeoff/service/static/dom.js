// Elements are built from nodes and text, never from markup, so a user's text stays text.

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

/** `tag` may carry classes, as in "div.card.wide". */
export function el(tag, ...children) {
  const [name, ...classes] = tag.split(".");
  const node = document.createElement(name);
  if (classes.length) node.className = classes.join(" ");
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  node.append(...present(children));
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) node.addEventListener(key.slice(2), value);
    else if (key === "value") node.value = value;
    else if (key.startsWith("aria-") && value != null) node.setAttribute(key, value);
    else if (value !== false && value != null) node.setAttribute(key, value === true ? "" : value);
  }
  return node;
}

/** Replace a node's children. Focus returns to the element with the same `data-focus`, and open folds stay open. */
export function fill(node, ...children) {
  const focused = node.contains(document.activeElement) && document.activeElement.dataset.focus;
  const open = [...node.querySelectorAll("details[open][data-fold]")].map((fold) => fold.dataset.fold);
  node.replaceChildren(...present(children));
  for (const fold of node.querySelectorAll("details[data-fold]")) fold.open ||= open.includes(fold.dataset.fold);
  if (focused) node.querySelector(`[data-focus="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
  return node;
}

export const button = (tag, text, onclick, attributes = {}) =>
  el(tag, { type: "button", onclick, ...attributes }, text);

/** `options` are [value, text] pairs. */
export const select = (options, value, onchange, attributes = {}) =>
  el(
    "select",
    { ...attributes, value, onchange: (event) => onchange(event.target.value) },
    options.map(([option, text]) => el("option", { value: option }, text)),
  );

export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

let ids = 0;
export const newId = () => `n${++ids}`;
