import { resolve } from "node:path";
import type { Dataset } from "../formats/dataset/types.js";
import { openInput } from "../formats/open.js";
import type { Job } from "./job.js";
import type { JobSettings } from "./settings.js";

/** What a command is given. */
export interface Request {
  readonly paths: readonly string[];
  readonly settings: JobSettings;
  readonly files: OpenFiles;
  warn(message: string): void;
  note(message: string): void;
}

/** Each file in `commands` exports one of these as `plan`. */
export type Planner = (request: Request) => Promise<Job>;

/** Opens the files of a run, each once, and closes them all at the end. */
export class OpenFiles {
  /** Every file that the results may depend on, which no output may replace. */
  readonly paths: string[] = [];
  private readonly opened = new Map<string, Dataset>();

  constructor(private readonly warn: (message: string) => void) {}

  /** A gridded file or a table. */
  async open(path: string): Promise<Dataset> {
    const known = this.opened.get(resolve(path));
    if (known) return known;
    const dataset = await openInput(path, { warn: this.warn });
    this.opened.set(resolve(path), dataset);
    this.paths.push(path);
    return dataset;
  }

  async openAll(paths: readonly string[]): Promise<Dataset[]> {
    const datasets: Dataset[] = [];
    for (const path of paths) datasets.push(await this.open(path));
    return datasets;
  }

  async close(): Promise<void> {
    await Promise.all([...this.opened.values()].map((dataset) => dataset.close()));
  }
}
