// Elements are built from nodes and text, never from markup, so a user's text stays text.

/** @type {(children: unknown[]) => (Node | string)[]} */
const present = (children) =>
  /** @type {(Node | string)[]} */ (children.flat(Infinity).filter((child) => child || child === 0));

/**
 * `tag` may carry classes, as in "div.card.wide".
 * @template {string} T
 * @param {T} tag
 * @param {[(Attributes<Tagged<T>> | Child)?, ...Child[]]} children
 */
export function el(tag, ...children) {
  const [name, ...classes] = tag.split(".");
  const node = document.createElement(name);
  if (classes.length) node.className = classes.join(" ");
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  node.append(...present(children));
  // The browser would send a form itself, and leave the page.
  if (name === "form") node.addEventListener("submit", (event) => event.preventDefault());
  for (const [key, value] of Object.entries(attributes ?? {})) {
    if (key.startsWith("on")) node.addEventListener(key.slice(2), value);
    else if (key === "value") Object.assign(node, { value });
    else if (key.startsWith("aria-") && value != null) node.setAttribute(key, value);
    else if (value !== false && value != null) node.setAttribute(key, value === true ? "" : value);
  }
  return /** @type {Tagged<T>} */ (node);
}

/**
 * Replace a node's children. Focus returns to the element with the same `data-focus`, and open folds stay open.
 * @template {HTMLElement} E
 * @param {E} node
 * @param {Child[]} children
 */
export function fill(node, ...children) {
  const focused = node.contains(document.activeElement) && document.activeElement?.getAttribute("data-focus");
  const open = [...node.querySelectorAll("details[open][data-fold]")].map((fold) => fold.dataset.fold);
  node.replaceChildren(...present(children));
  for (const fold of node.querySelectorAll("details[data-fold]")) fold.open ||= open.includes(fold.dataset.fold);
  if (focused) node.querySelector(`[data-focus="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
  return node;
}

/**
 * @param {"button" | `button.${string}`} tag
 * @param {Child} text
 * @param {Handler<HTMLButtonElement>} onclick
 * @param {Attributes} attributes
 */
export const button = (tag, text, onclick, attributes = {}) =>
  el(tag, { type: "button", onclick, ...attributes }, text);

/**
 * `options` are [value, text] pairs.
 * @param {Choice[]} options
 * @param {string} value
 * @param {Action<string>} onchange
 * @param {Attributes} attributes
 */
export const select = (options, value, onchange, attributes = {}) =>
  el(
    "select",
    { ...attributes, value, onchange: (event) => onchange(event.target.value) },
    options.map(([option, text]) => el("option", { value: option }, text)),
  );

/** @param {string} text */
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {string} markup The server's or the page's own, in which any text of the user's is already escaped. */
export const svgOf = (markup) => new DOMParser().parseFromString(markup, "text/html").querySelector("svg");

let ids = 0;
export const newId = () => `n${++ids}`;
