import type { App } from "../app.js";
import type { Axis } from "../physics/source.js";
import type { Settings } from "../settings.js";
import { find } from "./dom.js";

/** The least time that Play stays on each step [ms]. */
const STEP_TIME = 600;

/** Wires the slider for month, time step or depth, and its Play button. The result makes it show the settings. */
export function createAxisSlider(app: App): (settings: Settings, axis: Axis) => void {
  const slider = find<HTMLInputElement>("#step");
  const button = find<HTMLButtonElement>("#play");
  let playing: Axis | undefined;
  let turn = 0;

  const play = async (axis?: Axis): Promise<void> => {
    const mine = ++turn;
    playing = axis;
    button.ariaPressed = String(axis !== undefined);
    while (axis && mine === turn) {
      const next = axis.settingsAt((axis.indexIn(app.settings) + 1) % axis.labels.length);
      await Promise.all([app.change(next), new Promise((resolve) => setTimeout(resolve, STEP_TIME))]);
    }
  };
  button.onclick = () => play(playing ? undefined : app.source?.axis);
  slider.oninput = () => {
    void play();
    void app.change(app.source?.axis.settingsAt(slider.valueAsNumber) ?? {});
  };

  return (settings, axis) => {
    if (playing && playing !== axis) void play();
    const index = axis.indexIn(settings);
    find("#step-name").textContent = axis.name;
    slider.max = String(axis.labels.length - 1);
    slider.valueAsNumber = index;
    slider.ariaValueText = find<HTMLOutputElement>("#step-value").value = axis.labels[index];
    slider.disabled = button.disabled = axis.labels.length < 2;
  };
}
