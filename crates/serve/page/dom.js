// Finding and making elements. Text only ever becomes text nodes, so no label can turn into markup.

/**
 * The element that a selector must find.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} [within]
 * @returns {T}
 */
export function find(selector, type, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page has no ${selector}`);
  return found;
}

/** @param {string} id */
export const byId = (id) => find(`#${id}`, HTMLElement);

/**
 * @param {string} selector
 * @param {ParentNode} [within]
 */
export const all = (selector, within = document) =>
  [...within.querySelectorAll(selector)].filter((found) => found instanceof HTMLElement);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} [attributes]
 * @param {(Node | string)[]} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/**
 * A button that looks like a link.
 * @param {string} text
 * @param {() => void} act
 */
export function link(text, act) {
  const button = make("button", { type: "button", class: "link" }, text);
  button.addEventListener("click", act);
  return button;
}

/**
 * Leaves equal text alone, which keeps a selection and spares a screen reader.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * The same for children.
 * @param {Element} element
 * @param {Node[]} children
 */
export function setChildren(element, children) {
  const old = element.childNodes;
  const isSame =
    old.length === children.length && children.every((child, at) => child.isEqualNode(old[at]));
  if (!isSame) element.replaceChildren(...children);
}

/**
 * @param {Element} table
 * @param {string[]} headings
 * @param {string[][]} rows
 */
export function setTable(table, headings, rows) {
  const head = make("tr", {}, ...headings.map((text) => make("th", { scope: "col" }, text)));
  const body = rows.map((row) => make("tr", {}, ...row.map((text) => make("td", {}, text))));
  setChildren(table, [make("thead", {}, head), make("tbody", {}, ...body)]);
}
