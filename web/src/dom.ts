// Making and finding elements. Text goes in only as text.

type Attributes = Record<string, string | number>;
type Child = Node | string;

function furnished<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, String(value)));
  element.append(...children);
  return element;
}

export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  return furnished(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return furnished(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function find(id: string): HTMLElement;
export function find<E extends HTMLElement>(id: string, kind: new () => E): E;
export function find(id: string, kind: new () => HTMLElement = HTMLElement): HTMLElement {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page has no ${id}`);
  return element;
}

/** Leaves text that is the same alone, so that it can be selected while the machine runs. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}
