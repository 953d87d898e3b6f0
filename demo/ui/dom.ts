type Attributes = Readonly<Record<string, string | number>>;

/** An element of index.html. */
export function find<Kind extends Element = HTMLElement>(selector: string): Kind {
  const found = document.querySelector<Kind>(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

/** A new element. Strings become text nodes, so text from a file can never be taken for markup. */
export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: (Node | string)[]): SVGElement {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** A table in which the first cell of each row is its heading. */
export function table(caption: string, rows: readonly (readonly string[])[]): HTMLTableElement {
  const lines = rows.map(([name, ...cells]) =>
    html("tr", {}, html("th", { scope: "row" }, name), ...cells.map((cell) => html("td", {}, cell))),
  );
  return html("table", {}, html("caption", {}, caption), ...lines);
}

/** Shows a message over the map, or with none takes it away. */
export function showProblem(problem?: unknown): void {
  find("#problem").hidden = problem === undefined;
  const text = problem instanceof Error ? problem.message : String(problem ?? "");
  find("#problem pre").textContent = text;
  find("#problem small").hidden = !text.includes(" --");
}

function filled<Kind extends Element>(element: Kind, attributes: Attributes, children: (Node | string)[]): Kind {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}
