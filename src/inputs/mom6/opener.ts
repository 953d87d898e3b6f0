import { resolve } from "node:path";
import { InputError } from "../../errors.js";
import type { Calendar } from "../../formats/cf/calendar.js";
import { textAttribute } from "../../formats/dataset/attributes.js";
import type { Dataset } from "../../formats/dataset/types.js";
import { openDataset } from "../../formats/open.js";
import { joinedPieces, type Piece, piecePaths } from "./pieces.js";
import { datasetSource, type Source } from "./source.js";

/** Opens files as sources of fields, each once. */
export class Opener {
  private readonly opened = new Map<string, Source>();

  /** @param calendar Of restart files, which name none. */
  constructor(
    private readonly openFile: (path: string) => Promise<Dataset>,
    private readonly calendar: Calendar,
    private readonly warn: (message: string) => void,
  ) {}

  /** A gridded file or a table. One piece of a file brings all the others. */
  async open(path: string): Promise<Source> {
    const known = this.opened.get(resolve(path));
    if (known) return known;
    const pieces = await piecePaths(path);
    const source = pieces.length > 0 ? joinedPieces(await this.openPieces(pieces)) : (await this.openOne(path)).source;
    for (const each of [path, ...pieces]) this.opened.set(resolve(each), source);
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

  private async openOne(path: string): Promise<Piece> {
    const dataset = await this.openFile(path);
    return { dataset, source: await datasetSource(dataset, this.calendar) };
  }

  private async openPieces(paths: readonly string[]): Promise<Piece[]> {
    const pieces: Piece[] = [];
    for (const path of paths) pieces.push(await this.openOne(path));
    return pieces;
  }
}

async function isOurs(path: string): Promise<boolean> {
  const dataset = await openDataset(path);
  await dataset.close();
  return textAttribute(dataset, "source")?.startsWith("halocline") ?? false;
}
