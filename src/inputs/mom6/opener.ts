import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { InputError } from "../../errors.js";
import type { Calendar } from "../../formats/cf/calendar.js";
import { textAttribute } from "../../formats/dataset/attributes.js";
import { unreadable } from "../../formats/dataset/file-source.js";
import { memorySource } from "../../formats/dataset/source.js";
import { isDatasetPath, openDataset } from "../../formats/open.js";
import { openTable } from "../../formats/table/reader.js";
import { joinedPieces, type Piece, piecePaths } from "./pieces.js";
import { datasetSource, type Source } from "./source.js";
import { tableSource } from "./table.js";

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

  /** A gridded file or a table. One piece of a file brings all the others. */
  async open(path: string): Promise<Source> {
    const known = this.opened.get(resolve(path));
    if (known) return known;
    const pieces = await piecePaths(path);
    const source = pieces.length > 0 ? joinedPieces(await this.openPieces(pieces)) : await this.openWhole(path);
    for (const each of new Set([path, ...pieces])) {
      this.opened.set(resolve(each), source);
      this.paths.push(each);
    }
    return source;
  }

  /** Those of the files that are not open already. */
  async openAll(paths: readonly string[]): Promise<Source[]> {
    const sources: Source[] = [];
    for (const path of paths) if (!this.opened.has(resolve(path))) sources.push(await this.open(path));
    return sources;
  }

  /** As `openAll`, without the files that cannot be read and those that we wrote, which a job may replace. */
  async openModelOutputs(paths: readonly string[]): Promise<Source[]> {
    const sources: Source[] = [];
    for (const path of paths) {
      try {
        if (!(await isOurs(path))) sources.push(...(await this.openAll([path])));
      } catch (problem) {
        if (!(problem instanceof InputError)) throw problem;
        this.warn(`${problem.message} The file is left out.`);
      }
    }
    return sources;
  }

  async close(): Promise<void> {
    await Promise.all([...new Set(this.opened.values())].map((source) => source.close()));
  }

  private async openWhole(path: string): Promise<Source> {
    if (await isDatasetPath(path)) return datasetSource(await openDataset(path), this.calendar);
    const bytes = await readFile(path).catch((problem: unknown) => Promise.reject(unreadable(path, problem)));
    return tableSource(await openTable(memorySource(bytes, path), this.warn));
  }

  private async openPieces(paths: readonly string[]): Promise<Piece[]> {
    const pieces: Piece[] = [];
    for (const path of paths) {
      const dataset = await openDataset(path);
      pieces.push({ dataset, source: await datasetSource(dataset, this.calendar) });
    }
    return pieces;
  }
}

async function isOurs(path: string): Promise<boolean> {
  const dataset = await openDataset(path);
  await dataset.close();
  return textAttribute(dataset, "source")?.startsWith("halocline") ?? false;
}
