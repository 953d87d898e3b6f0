// A table is passed through once, to check and count its rows and note where its pages start. Then any run of rows
// can be read by parsing only its own pages again.
import { isMissingWord, isNumber } from "./numbers.js";
import { Records } from "./records.js";
import { checkRest, dataRows, type Reading } from "./rows.js";
import type { TextChunk } from "./text.js";

/** A chunk of the text, cut into cells. */
export interface Page {
  readonly records: Records;
  /** The records that are rows. */
  readonly rows: Int32Array;
}

/** All that is needed to parse a page again. */
interface Bookmark {
  /** [bytes] */
  readonly offset: number;
  /** The start of a record that the page before left unfinished. */
  readonly rest: string;
  readonly line: number;
  readonly firstRow: number;
}

/** The most pages that are kept parsed. */
const MAX_KEPT = 12;
/** A run of this many pages' rows touches one more, and three such runs are kept. */
const BLOCK_PAGES = 2;
/** In a column with no number so far, one row in this many is looked at. */
const SURVEY_STEP = 61;

export class Pages {
  rows = 0;
  /** For each column, what has been seen in it besides missing values. */
  readonly holds: ("nothing" | "words" | "numbers")[];
  private readonly bookmarks: Bookmark[] = [];
  /** The least recently used comes first. */
  private readonly kept = new Map<number, Promise<Page>>();

  private constructor(
    private readonly reading: Reading,
    private readonly chunkAt: (offset: number) => Promise<TextChunk>,
  ) {
    this.holds = reading.layout.columns.map(({ numeric }) => (numeric ? "numbers" : "nothing"));
  }

  static async index(reading: Reading, chunkAt: (offset: number) => Promise<TextChunk>): Promise<Pages> {
    const pages = new Pages(reading, chunkAt);
    for (let next: Bookmark | undefined = { offset: 0, rest: "", line: 1, firstRow: 0 }; next; )
      next = await pages.add(next);
    return pages;
  }

  get blockRows(): number {
    return Math.max(1, Math.ceil((BLOCK_PAGES * this.rows) / Math.max(1, this.bookmarks.length - 1)));
  }

  /** Calls `take` with each page's part of a run of rows, and the place of that part in the run. */
  async visit(first: number, count: number, take: (part: Page, at: number) => void): Promise<void> {
    let index = this.bookmarks.findLastIndex(({ firstRow }) => firstRow <= first);
    for (let at = 0; at < count; index++) {
      const { records, rows } = await this.page(index);
      const from = first + at - this.bookmarks[index].firstRow;
      const part = rows.subarray(from, from + count - at);
      take({ records, rows: part }, at);
      at += part.length;
    }
  }

  private async add(bookmark: Bookmark): Promise<Bookmark | undefined> {
    const { offset, last, ...page } = await this.parse(bookmark);
    if (this.bookmarks.length < 2) this.kept.set(this.bookmarks.length, Promise.resolve(page));
    this.bookmarks.push(bookmark);
    this.rows += page.rows.length;
    this.survey(page, bookmark.offset === 0 ? 1 : SURVEY_STEP);
    if (last) return undefined;
    const { text, consumed, nextLine } = page.records;
    // A slice would keep the whole page alive.
    return { offset, rest: [...text.slice(consumed)].join(""), line: nextLine, firstRow: this.rows };
  }

  private survey({ records, rows }: Page, step: number): void {
    for (const column of this.holds.keys()) {
      for (let row = 0; row < rows.length && this.holds[column] !== "numbers"; row += step) {
        const cell = records.cell(rows[row], column);
        if (!isMissingWord(cell)) this.holds[column] = isNumber(cell) ? "numbers" : "words";
      }
    }
  }

  private page(index: number): Promise<Page> {
    const page = this.kept.get(index) ?? this.parse(this.bookmarks[index]);
    this.kept.delete(index);
    this.kept.set(index, page);
    if (this.kept.size > MAX_KEPT) this.kept.delete(this.kept.keys().next().value as number);
    return page;
  }

  private async parse({ offset: start, rest, line }: Bookmark): Promise<Page & Omit<TextChunk, "text">> {
    const { name, layout, warnOnce } = this.reading;
    const { text, offset, last } = await this.chunkAt(start);
    const records = new Records(rest + text, layout.separator, line, last, layout.cellWidth);
    const { rows, ended } = dataRows(this.reading, records, start === 0 ? layout.firstRecord : 0);
    if (!ended) checkRest(name, records, last);
    if (last && !ended && layout.endMark)
      warnOnce("end", `${name} lacks its last line, ${layout.endMark}. It may be cut short.`);
    return { records, rows: new Int32Array(rows), offset, last: last || ended };
  }
}
