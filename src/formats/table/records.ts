/** " " stands for any run of spaces and tabs. */
export type Separator = "," | ";" | "\t" | "|" | " ";

const TAB = 9;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
const STAR = 42;

/** Text cut into records and cells. Cells are kept as positions, so that those nobody asks for cost no strings. */
export class Records {
  readonly text: string;
  /** The line on which each record starts, from 1. */
  readonly lines: number[] = [];
  /** How much of the text the records cover. The rest is the start of a record that has not ended yet. */
  readonly consumed: number;
  /** The line on which that rest starts. */
  readonly nextLine: number;
  /** The start and end of every cell in turn. */
  private bounds: Int32Array;
  private filled = 0;
  /** For each record, and one past the last, where its cells begin in `bounds`. */
  private readonly firsts = [0];
  private line: number;

  /**
   * @param last Whether the file ends with this text, so that a record needs no line end.
   * @param cellWidth Where cells have a fixed width, one that is full touches the one before it.
   */
  constructor(
    text: string,
    readonly separator: Separator,
    firstLine: number,
    last: boolean,
    cellWidth?: number,
  ) {
    // Text copied from a web page is aligned with no-break spaces.
    this.text = separator === " " ? text.replaceAll("\u00a0", " ") : text;
    this.bounds = new Int32Array(2 * (8 + (text.length >> 3)));
    this.line = firstLine;
    this.consumed = 0;
    this.nextLine = firstLine;
    while (this.consumed < text.length) {
      const end = this.readRecord(this.consumed);
      // A carriage return at the very end may be the first half of a Windows line end.
      const open = end === text.length || (end === text.length - 1 && text.charCodeAt(end) === CARRIAGE_RETURN);
      if (end < 0 || (open && !last)) break;
      if (cellWidth) this.partFullCells(cellWidth);
      this.lines.push(this.nextLine);
      this.firsts.push(this.filled);
      this.consumed = Math.min(text.length, end + (text.startsWith("\r\n", end) ? 2 : 1));
      this.nextLine = ++this.line;
    }
  }

  get count(): number {
    return this.lines.length;
  }

  width(record: number): number {
    return (this.firsts[record + 1] - this.firsts[record]) / 2;
  }

  start(record: number, column: number): number {
    return this.bounds[this.firsts[record] + 2 * column];
  }

  end(record: number, column: number): number {
    return this.bounds[this.firsts[record] + 2 * column + 1];
  }

  /** A cell without its quotes and padding; empty beyond the record's end. */
  cell(record: number, column: number): string {
    if (column >= this.width(record)) return "";
    const raw = this.text.slice(this.start(record, column), this.end(record, column)).trim();
    const quoted = raw.length > 1 && raw.startsWith('"') && raw.endsWith('"');
    const text = quoted ? raw.slice(1, -1).replaceAll('""', '"') : raw;
    return text.replaceAll("\0", "").trim();
  }

  cells(record: number): string[] {
    return Array.from({ length: this.width(record) }, (_, column) => this.cell(record, column));
  }

  /** Notes one record's cells, and returns where its line ends, or -1 if a quote is still open. */
  private readRecord(from: number): number {
    const { text } = this;
    const spaced = this.separator === " ";
    const mark = this.separator.charCodeAt(0);
    const otherMark = spaced ? TAB : mark;
    const isComment = text.charCodeAt(from) === HASH || (spaced && text.charCodeAt(from) === STAR);
    for (let at = from; ; at++) {
      let code = text.charCodeAt(at);
      while (code === SPACE || (spaced && code === TAB)) code = text.charCodeAt(++at);
      const start = at;
      if (code === QUOTE && !isComment) at = this.skipQuoted(at);
      if (at < 0) return -1;
      for (; at < text.length; at++) {
        code = text.charCodeAt(at);
        if (code === mark || code === otherMark || code === LINE_FEED || code === CARRIAGE_RETURN) break;
      }
      if (at > start || !spaced) this.addCell(start, at);
      if (at === text.length || code === LINE_FEED || code === CARRIAGE_RETURN) return at;
    }
  }

  /** Cuts up each cell of the newest record that spans several widths and ends on a multiple of the width. */
  private partFullCells(width: number): void {
    const first = this.firsts[this.count];
    let isFull = false;
    for (let at = first; at < this.filled; at += 2) isFull ||= this.bounds[at + 1] - this.bounds[at] > width;
    if (!isFull) return;
    const cells = this.bounds.slice(first, this.filled);
    this.filled = first;
    for (let at = 0; at < cells.length; at += 2) {
      const end = cells[at + 1];
      const isAligned = (end - this.consumed) % width === 0;
      for (let start = cells[at]; start < end; ) {
        const stop = isAligned ? end - width * Math.floor((end - start - 1) / width) : end;
        this.addCell(start, stop);
        start = stop;
      }
    }
  }

  private skipQuoted(opening: number): number {
    const { text } = this;
    for (let at = opening + 1; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE && text.charCodeAt(++at) !== QUOTE) return at;
      if (code === LINE_FEED || (code === CARRIAGE_RETURN && text.charCodeAt(at + 1) !== LINE_FEED)) this.line++;
    }
    return -1;
  }

  private addCell(start: number, end: number): void {
    if (this.filled === this.bounds.length) {
      const grown = new Int32Array(2 * this.filled);
      grown.set(this.bounds);
      this.bounds = grown;
    }
    this.bounds[this.filled++] = start;
    this.bounds[this.filled++] = end;
  }
}
