import { inflateSync } from "node:zlib";

/** Reads an 8-bit RGB or RGBA PNG. It shares no code with the encoder. */
export function decodePng(file: Buffer) {
  const parts: Buffer[] = [];
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at)) {
    if (file.toString("latin1", at + 4, at + 8) === "IDAT")
      parts.push(file.subarray(at + 8, at + 8 + file.readUInt32BE(at)));
  }
  const [width, height, channels] = [file.readUInt32BE(16), file.readUInt32BE(20), file[25] === 6 ? 4 : 3];
  const rows = inflateSync(Buffer.concat(parts));
  const stride = width * channels;
  const data = new Uint8Array(height * stride);
  for (let y = 0; y < height; y++) {
    const filter = rows[y * (stride + 1)];
    for (let x = 0, at = y * stride; x < stride; x++, at++) {
      const left = x >= channels ? data[at - channels] : 0;
      const up = y > 0 ? data[at - stride] : 0;
      const corner = x >= channels && y > 0 ? data[at - stride - channels] : 0;
      data[at] = rows[at + y + 1] + predict(filter, left, up, corner);
    }
  }
  const pixel = (x: number, y: number) => {
    const at = Math.floor(y) * stride + Math.floor(x) * channels;
    return [data[at], data[at + 1], data[at + 2]];
  };
  return { width, height, pixel };
}

function predict(filter: number, left: number, up: number, corner: number) {
  if (filter < 4) return filter === 3 ? (left + up) >> 1 : filter === 2 ? up : filter * left;
  const [a, b, c] = [Math.abs(up - corner), Math.abs(left - corner), Math.abs(left + up - 2 * corner)];
  return a <= b && a <= c ? left : b <= c ? up : corner;
}

/** The place on a colour table, from 0 to 1, of the entry nearest to a colour, and how far off that entry is. */
export function readColour(table: Uint8Array, colour: number[]) {
  const misses = Array.from({ length: 256 }, (_, n) => Math.hypot(...colour.map((c, i) => c - table[4 * n + i])));
  const miss = Math.min(...misses);
  return { share: misses.indexOf(miss) / 255, miss };
}
