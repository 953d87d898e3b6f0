import { GLYPHS } from "./glyphs.js";
import type { Bitmap, Rgb } from "./paint.js";

export type Point = readonly [x: number, y: number];

export interface TextStyle {
  /** Height of a capital [pixels]. */
  readonly size: number;
  readonly colour: Rgb;
  /** The share of the text that lies left of its place: 0, the default, starts there and 1 ends there. */
  readonly anchor?: number;
  /** Wider text is drawn smaller [pixels]. */
  readonly maxWidth?: number;
}

// In the units of the glyphs.
const CAPITAL_HEIGHT = 14;
const LETTER_GAP = 3.2;
const SPACE = 5.5;
const STROKE = 1.5;

/** Draws smooth lines, each through a list of points [pixels]. */
export function drawLines(target: Bitmap, lines: readonly (readonly Point[])[], weight: number, colour: Rgb): void {
  // A pixel takes its greatest cover, so that joints are no darker than the rest.
  const covers = new Map<number, number>();
  const reach = weight / 2 + 0.5;
  const span = (a: number, b: number, count: number): [number, number] => [
    Math.max(0, Math.floor(Math.min(a, b) - reach)),
    Math.min(count, Math.max(a, b) + reach),
  ];
  for (const line of lines) {
    for (let n = 1; n < line.length; n++) {
      const [left, right] = span(line[n - 1][0], line[n][0], target.width);
      const [top, bottom] = span(line[n - 1][1], line[n][1], target.height);
      for (let y = top; y < bottom; y++) {
        for (let x = left; x < right; x++) {
          const cover = Math.min(1, reach - distanceToSegment([x + 0.5, y + 0.5], line[n - 1], line[n]));
          const at = 4 * (y * target.width + x);
          if (cover > (covers.get(at) ?? 0)) covers.set(at, cover);
        }
      }
    }
  }
  for (const [at, cover] of covers) {
    for (const [channel, level] of colour.entries()) {
      target.data[at + channel] += (level - target.data[at + channel]) * cover;
    }
  }
}

/** Draws one line of text, with its baseline through a point. */
export function drawText(target: Bitmap, text: string, [x, y]: Point, style: TextStyle): void {
  const { strokes, width } = typeset(text);
  const scale = Math.min(style.size / CAPITAL_HEIGHT, (style.maxWidth ?? Infinity) / width);
  const left = x - (style.anchor ?? 0) * width * scale;
  const lines = strokes.map((stroke) => stroke.map(([across, up]): Point => [left + across * scale, y - up * scale]));
  drawLines(target, lines, STROKE * scale, style.colour);
}

function distanceToSegment([x, y]: Point, [x0, y0]: Point, [x1, y1]: Point): number {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const along = Math.min(1, Math.max(0, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x - x0 - along * dx, y - y0 - along * dy);
}

/** Superscripts are the plain glyphs, smaller and raised. Accents are dropped, and an unknown letter is a "?". */
function typeset(text: string): { strokes: Point[][]; width: number } {
  const strokes: Point[][] = [];
  let cursor = 0;
  for (const letter of text.normalize("NFD").replace(/\p{M}/gu, "")) {
    if (/\s/.test(letter)) {
      cursor += SPACE;
      continue;
    }
    const [scale, lift] = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹".includes(letter) ? [0.66, 6.5] : [1, 0];
    const glyph = (GLYPHS[letter.normalize("NFKC")] ?? GLYPHS["?"]).split("|").map(strokePoints);
    strokes.push(...glyph.map((stroke) => stroke.map(([x, y]): Point => [cursor + x * scale, lift + y * scale])));
    cursor += (Math.max(...glyph.flat().map(([x]) => x)) + LETTER_GAP) * scale;
  }
  return { strokes, width: Math.max(1, cursor - LETTER_GAP) };
}

function strokePoints(stroke: string): Point[] {
  return stroke.split(" ").flatMap((part): Point[] => {
    const [x, y, rx, ry, from, to] = part.split(",").map(Number);
    if (rx === undefined) return [[x, y]];
    const steps = Math.ceil(Math.abs(to - from) / 15);
    return Array.from({ length: steps + 1 }, (_, n) => {
      const angle = ((from + ((to - from) * n) / steps) * Math.PI) / 180;
      return [x + rx * Math.cos(angle), y + ry * Math.sin(angle)];
    });
  });
}
