import { resolve } from "node:path";
import type { Calendar } from "../cf/calendar.js";
import { textAttribute } from "../dataset/attributes.js";
import type { Dataset } from "../dataset/types.js";
import { openDataset } from "../open.js";
import { datasetSource, type Source } from "./source.js";

/** Opens the files of a job, each once, and closes them all at the end. */
export class Opener {
  /** Every file that the job's results may depend on. */
  readonly paths: string[] = [];
  private readonly opened = new Map<string, Source>();
  private readonly calendar: Calendar;
  private readonly warn: (message: string) => void;

  /** @param calendar Of restart files, which name none. */
  constructor(calendar: Calendar, warn: (message: string) => void) {
    this.calendar = calendar;
    this.warn = warn;
  }

  /** Gridded files or tables. A file that is open already is left out. */
  async openAll(paths: readonly string[]): Promise<Source[]> {
    const sources: Source[] = [];
    for (const path of paths) {
      if (!this.opened.has(resolve(path))) sources.push(await this.keep(path, await openDataset(path)));
    }
    return sources;
  }

  /** Those of the files that can be read and that we did not write. */
  async openModelOutputs(paths: readonly string[]): Promise<Source[]> {
    const sources: Source[] = [];
    for (const path of paths.filter((each) => !this.opened.has(resolve(each)))) {
      const dataset = await openDataset(path).catch((problem: Error) => this.warn(`${problem.message} It is skipped.`));
      if (!dataset) continue;
      if (textAttribute(dataset, "source")?.startsWith("halocline")) await dataset.close();
      else sources.push(await this.keep(path, dataset));
    }
    return sources;
  }

  async close(): Promise<void> {
    await Promise.all([...this.opened.values()].map((source) => source.close()));
  }

  private async keep(path: string, dataset: Dataset): Promise<Source> {
    const source = await datasetSource(dataset, this.calendar);
    this.opened.set(resolve(path), source);
    this.paths.push(path);
    return source;
  }
}
