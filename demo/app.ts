import { type CellRaster, loadLand } from "halocline";
import { once, openCoads } from "./data/samples.js";
import { algorithmOf, FIELDS, type Look, lookOf } from "./fields.js";
import { type Machine, openCpuMachine, openMachine } from "./machine.js";
import { areaMean, readQuantity } from "./physics/quantity.js";
import type { Result, Source } from "./physics/source.js";
import { SurfaceSource } from "./physics/surface.js";
import { cellAt } from "./render/renderer.js";
import { DEFAULT_PHYSICS, type Settings } from "./settings.js";
import { showHeading, showMachine, showWork } from "./ui/captions.js";
import { find, showProblem } from "./ui/dom.js";
import { showLegend } from "./ui/legend.js";
import { showPointDetails, showPointValue } from "./ui/point-card.js";
import { Stage } from "./view/stage.js";

/** The settings that change what is computed. The others only change the view. */
const COMPUTED_FROM = ["field", "month", "depth", "step", ...Object.keys(DEFAULT_PHYSICS)] as (keyof Settings)[];

interface Shown {
  readonly result: Result;
  readonly look: Look;
}

/** Holds the settings, and keeps the map and the point's card in step with them. */
export class App {
  readonly stage: Stage;
  /** Called after each change of the settings or of the source. */
  onChange: (settings: Settings, source?: Source) => void = () => {};
  machine: Promise<Machine>;
  /** The source of the field that was last asked for. */
  source?: Source;
  private readonly land = loadLand();
  private readonly samples = {
    surface: once(async () => new SurfaceSource(await openCoads())),
    interior: once(async () => (await import("./physics/interior.js")).openLevitus()),
  };
  private own?: Source;
  private shown?: Shown;
  private readonly stale = { field: true, point: false };
  private failed = false;
  private working?: Promise<void>;

  constructor(public settings: Settings) {
    this.stage = new Stage(settings, (problem) => void this.report(problem));
    this.machine = this.adopt(
      settings.backend === "cpu"
        ? openCpuMachine(this.land, warn, "The link asks for no WebGPU")
        : openMachine(this.land, warn),
    );
  }

  /** Resolves when the page shows the new settings. */
  change(changes: Partial<Settings>): Promise<void> {
    const before = this.settings;
    const settings = { ...before, ...changes };
    this.settings = settings;
    this.stale.field ||= COMPUTED_FROM.some((name) => settings[name] !== before[name]);
    this.stale.point ||= settings.point !== before.point;
    this.stage.look(settings);
    this.onChange(settings, this.source);
    if (this.stale.field || this.stale.point) this.working ??= this.catchUp();
    return this.working ?? Promise.resolve();
  }

  /** Computes surface fields from the visitor's file, or with none from the sample again. */
  useOwn(source: Source | undefined, changes: Partial<Settings> = {}): Promise<void> {
    this.own = source;
    this.stale.field = true;
    return this.change({ ...changes, step: 0 });
  }

  private async adopt(opening: Promise<Machine>): Promise<Machine> {
    const machine = await opening;
    this.stage.use(machine.renderer);
    showMachine(machine);
    void machine.failed?.then((reason) => {
      this.stale.field = true;
      machine.engine.destroy();
      this.machine = this.adopt(openCpuMachine(this.land, warn, reason));
      return this.change({});
    });
    return machine;
  }

  /** Changes that come while one is being computed are merged, so a slider never builds up a queue. */
  private async catchUp(): Promise<void> {
    find("main").ariaBusy = "true";
    while (this.stale.field || this.stale.point) {
      const { settings, machine } = this;
      const { field } = this.stale;
      Object.assign(this.stale, { field: false, point: false });
      try {
        if (field) await this.showField(machine, settings);
        await this.showPoint(await machine, settings);
      } catch (problem) {
        await this.report(problem, machine);
      }
    }
    this.working = undefined;
    find("main").ariaBusy = "false";
  }

  private async showField(machine: Promise<Machine>, settings: Settings): Promise<void> {
    this.shown = undefined;
    const { group, input } = FIELDS[settings.field];
    const source = (group === "surface" && this.own) || (await this.samples[group]());
    if (source !== this.source) this.source?.release();
    this.source = source;
    this.onChange(this.settings, source);
    warn("");
    const result = await source.compute((await machine).engine, settings);
    const fixed = lookOf(settings);
    const look = { ...fixed, scale: { ...fixed.scale, ...result.range } };
    this.shown = { result, look };
    const algorithm = group === "surface" && !input ? algorithmOf(settings) : undefined;
    // Firefox charges for each wait, so these three share one.
    const [mean] = await Promise.all([
      algorithm && meanOf(result, source.raster),
      this.stage.show({ ...result, ...look, raster: source.raster }),
      showWork(result.work),
    ]);
    if (this.failed) showProblem();
    this.failed = false;
    showLegend(look);
    showHeading(look, source.name, source.axis.labels[source.axis.indexIn(settings)], algorithm, mean);
  }

  private async showPoint({ engine }: Machine, settings: Settings): Promise<void> {
    find("#point").hidden ||= !settings.point;
    const { source, shown } = this;
    if (!settings.point || !source || !shown) return;
    const { result, look } = shown;
    const cell = cellAt(source.raster, settings.point);
    const value = cell < 0 ? NaN : (await readQuantity(result.quantity))(cell, result.level).value;
    showPointValue(settings.point, value, look);
    if (!this.stale.field) showPointDetails(cell < 0 ? undefined : await source.probe(engine, settings, cell), look);
  }

  /** A failure that comes with the loss of the device is no news: the CPU is about to take over. */
  private async report(problem: unknown, machine = this.machine): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve, 100));
    if (machine !== this.machine) return;
    this.failed = true;
    showProblem(problem);
  }
}

function warn(message: string): void {
  find("#warning").textContent = message;
}

async function meanOf({ quantity, level }: Result, raster: CellRaster): Promise<number> {
  const valueAt = await readQuantity(quantity);
  return areaMean(raster, (cell) => valueAt(cell, level).value);
}
