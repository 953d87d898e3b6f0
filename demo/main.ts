import { App } from "./app.js";
import { hashFromSettings, type Settings, settingsFromHash } from "./settings.js";
import { createAxisSlider } from "./ui/axis-slider.js";
import { createControls } from "./ui/controls.js";
import { find, showProblem } from "./ui/dom.js";
import type { Viewpoint } from "./view/camera.js";
import { listenForGestures } from "./view/gestures.js";

/** Browsers limit how often a page may rewrite its address [ms]. */
const ADDRESS_DELAY = 250;

const app = new App(settingsFromHash(location.hash));
const change = (changes: Partial<Settings>): void => void app.change(changes);
const move = ({ lon, lat, zoom }: Viewpoint): void => change({ lon, lat, zoom });
const link = (): string => location.href.split("#")[0] + hashFromSettings(app.settings);

function keepPageInStep(): void {
  const showControls = createControls(change);
  const showAxis = createAxisSlider(app);
  let addressTimer: ReturnType<typeof setTimeout>;
  app.onChange = (settings, source) => {
    showControls(settings);
    if (source) showAxis(settings, source.axis);
    find<HTMLInputElement>(`#projection [value=${settings.projection}]`).checked = true;
    clearTimeout(addressTimer);
    addressTimer = setTimeout(() => history.replaceState(null, "", link()), ADDRESS_DELAY);
  };
  window.onhashchange = () => change(settingsFromHash(location.hash));
}

function wireMap(): void {
  const { stage } = app;
  const pick = (pixel: readonly [number, number]): void => change({ point: stage.camera.placeAt(pixel) });
  listenForGestures(find("#earth"), { camera: () => stage.camera, move, pick });
  find("#zoom-in").onclick = () => move(stage.camera.zoomed(1.4));
  find("#zoom-out").onclick = () => move(stage.camera.zoomed(1 / 1.4));
  find("#projection").onchange = ({ target }) =>
    change({ projection: (target as HTMLInputElement).value as Viewpoint["projection"] });
  find("#point .close").onclick = () => change({ point: undefined });
  find("#problem .close").onclick = () => showProblem();
  find("main").onkeydown = ({ key }) => {
    if (key === "Escape") change({ point: undefined });
  };
}

function wireFiles(): void {
  const open = (files: readonly File[]): void => {
    if (files.length > 0) import("./ui/own-file.js").then(({ openFiles }) => openFiles(app, files)).catch(showProblem);
  };
  const input = find<HTMLInputElement>("#file");
  input.onchange = () => {
    open([...(input.files ?? [])]);
    input.value = "";
  };
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") open([...event.dataTransfer.files]);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) window.addEventListener(type, onDrag);
}

function wireActions(): void {
  const share = find("#share");
  share.onclick = async () => {
    history.replaceState(null, "", link());
    const copied = await navigator.clipboard?.writeText(link()).then(
      () => true,
      () => false,
    );
    share.textContent = copied ? "Copied" : "Copy the address";
    setTimeout(() => share.replaceChildren("Copy link"), 2000);
  };
  find("#benchmark-open").onclick = () =>
    import("./ui/benchmark-panel.js").then(({ openBenchmark }) => openBenchmark(app)).catch(showProblem);
}

keepPageInStep();
wireMap();
wireFiles();
wireActions();
change({});
