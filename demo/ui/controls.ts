import { ALGORITHMS, algorithmOf, FIELDS, type FieldGroup } from "../fields.js";
import { CHOICES, DEFAULT_PHYSICS, RANGES, type Settings } from "../settings.js";
import { find, html } from "./dom.js";
import { formatNumber } from "./format.js";

type Change = (changes: Partial<Settings>) => void;

/** A control, and how to make it show the settings. */
interface Control {
  readonly element: HTMLElement;
  show(settings: Settings): void;
}

const GROUP_TITLES: Readonly<Record<FieldGroup, string>> = { surface: "Air and sea", interior: "Beneath the surface" };

const SEA_STATES = { equilibrium: "Set by the wind", age: "Given wave age", height: "Given wave height" };
const EQUATIONS: Readonly<Record<(typeof CHOICES.eos)[number], string>> = {
  WRIGHT_FULL: "Wright, full",
  WRIGHT: "Wright, legacy",
  WRIGHT_REDUCED: "Wright, reduced",
  UNESCO: "UNESCO",
  JACKETT_06: "Jackett 2006",
  TEOS10: "TEOS-10",
  ROQUET_RHO: "Roquet, density",
  ROQUET_SPV: "Roquet, volume",
  LINEAR: "Linear",
};

/** Builds the field picker and the physics controls. The result makes them show the settings. */
export function createControls(change: Change): (settings: Settings) => void {
  const pickers = Object.entries(GROUP_TITLES).map(([group, title]) => {
    const fields = Object.entries(FIELDS).filter(([, field]) => field.group === group);
    return fieldPicker(title, Object.fromEntries(fields.map(([name, { label }]) => [name, label])), change);
  });
  find("#fields").append(...pickers.map(({ element }) => element));

  const knobs = physicsControls(change);
  find("#knobs").append(...knobs.map(([{ element }]) => element));
  find("#reset").onclick = () => change(DEFAULT_PHYSICS);

  return (settings) => {
    for (const picker of pickers) picker.show(settings);
    for (const [control, applies] of knobs) {
      control.show(settings);
      control.element.hidden = !applies(settings);
    }
    const isDefault = Object.entries(DEFAULT_PHYSICS).every(
      ([name, value]) => settings[name as keyof Settings] === value,
    );
    find<HTMLButtonElement>("#reset").disabled = isDefault;
  };
}

/** Each control with when it has an effect. */
function physicsControls(change: Change): [Control, (settings: Settings) => boolean][] {
  const surface = ({ field }: Settings): boolean => FIELDS[field].group === "surface";
  const compared = ({ field }: Settings): boolean => FIELDS[field].differenceReach !== undefined;
  const bvw = (settings: Settings): boolean =>
    surface(settings) &&
    !FIELDS[settings.field].input &&
    ["bvw", "spread", "difference"].includes(algorithmOf(settings));
  const signed = (value: number, decimals: number): string => (value > 0 ? "+" : "") + formatNumber(value, decimals);
  return [
    [algorithmMenu(change), compared],
    [slider("warming", "Sea warming", 0.1, (value) => `${signed(value, 1)} °C`, change), surface],
    [slider("wind", "Wind scale", 0.05, (value) => `× ${value.toFixed(2)}`, change), surface],
    [slider("angle", "Wind-wave angle", 5, (value) => `${signed(value, 0)}°`, change), bvw],
    [menu("sea", "Sea state", SEA_STATES, change), bvw],
    [slider("age", "Wave age", 1, String, change), (each) => bvw(each) && each.sea === "age"],
    [
      slider("height", "Wave height", 0.1, (value) => `${value.toFixed(1)} m`, change),
      (each) => bvw(each) && each.sea === "height",
    ],
    [checkbox("stability", "Atmospheric stability", change), bvw],
    [menu("eos", "Equation of state", EQUATIONS, change), (each) => !surface(each)],
    [checkbox("motion", "Move the particles", change), ({ field }) => FIELDS[field].flow === "particles"],
  ];
}

function fieldPicker(title: string, labels: Record<string, string>, change: Change): Control {
  const inputs = Object.keys(labels).map((value) => html("input", { type: "radio", name: "field", value }));
  const element = html(
    "fieldset",
    { class: "chips" },
    html("legend", {}, title),
    ...inputs.map((input) => html("label", {}, input, labels[input.value])),
  );
  element.onchange = ({ target }) => change({ field: (target as HTMLInputElement).value as Settings["field"] });
  return {
    element,
    show(settings) {
      for (const input of inputs) input.checked = input.value === settings.field;
    },
  };
}

/** It shows the algorithm in force, and offers only those that give the field. */
function algorithmMenu(change: Change): Control {
  const { element, show } = menu("algorithm", "Formula", ALGORITHMS, change);
  return {
    element,
    show(settings) {
      show({ ...settings, algorithm: algorithmOf(settings) });
      for (const option of element.querySelectorAll("option")) {
        const algorithm = option.value as Settings["algorithm"];
        option.disabled = algorithmOf({ ...settings, algorithm }) !== algorithm;
      }
    },
  };
}

function slider(
  name: keyof typeof RANGES,
  title: string,
  step: number,
  text: (value: number) => string,
  change: Change,
): Control {
  const [min, max] = RANGES[name];
  const input = html("input", { type: "range", id: name, min, max, step });
  const output = html("output", { for: name, "aria-live": "off" });
  input.oninput = () => change({ [name]: input.valueAsNumber });
  return {
    element: html("div", { class: "slider" }, html("label", { for: name }, title), output, input),
    show(settings) {
      input.valueAsNumber = settings[name];
      input.ariaValueText = output.value = text(settings[name]);
    },
  };
}

function menu(
  name: "algorithm" | "sea" | "eos",
  title: string,
  labels: Record<string, string>,
  change: Change,
): Control {
  const select = html(
    "select",
    { id: name },
    ...CHOICES[name].map((value) => html("option", { value }, labels[value])),
  );
  select.onchange = () => change({ [name]: select.value });
  return {
    element: html("div", { class: "row" }, html("label", { for: name }, title), select),
    show(settings) {
      select.value = settings[name];
    },
  };
}

function checkbox(name: "stability" | "motion", title: string, change: Change): Control {
  const input = html("input", { type: "checkbox", id: name });
  input.onchange = () => change({ [name]: input.checked });
  return {
    element: html("label", { class: "row" }, title, input),
    show(settings) {
      input.checked = settings[name];
    },
  };
}
