// The form in which the samples are downloaded: a line of JSON, then the arrays as float32, all deflated.
// Each array's first bytes come together, then its second bytes and so on, which deflates better and loses nothing.

/** Named arrays, and numbers that stand for a whole array. */
export type Pack = Record<string, number | Float32Array>;

type Header = [name: string, content: number | { length: number }][];

export async function encodePack(pack: Pack): Promise<Uint8Array> {
  const header: Header = Object.entries(pack).map(([name, value]) => [
    name,
    typeof value === "number" ? value : { length: value.length },
  ]);
  const arrays = Object.values(pack).filter((value) => typeof value !== "number");
  const planes = arrays.map((array) => transpose(new Uint8Array(array.slice().buffer), 4));
  return pipe(new Blob([`${JSON.stringify(header)}\n`, ...planes]), new CompressionStream("deflate"));
}

export async function decodePack(packed: Blob): Promise<Pack> {
  const bytes = await pipe(packed, new DecompressionStream("deflate"));
  let at = bytes.indexOf(10) + 1;
  const header: Header = JSON.parse(new TextDecoder().decode(bytes.subarray(0, at)));
  return Object.fromEntries(
    header.map(([name, content]) => {
      if (typeof content === "number") return [name, content];
      const planes = bytes.subarray(at, at + 4 * content.length);
      at += planes.length;
      return [name, new Float32Array(transpose(planes, content.length).buffer)];
    }),
  );
}

function transpose(bytes: Uint8Array, columns: number): Uint8Array<ArrayBuffer> {
  const rows = bytes.length / columns;
  const result = new Uint8Array(bytes.length);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) result[column * rows + row] = bytes[row * columns + column];
  }
  return result;
}

async function pipe(blob: Blob, transform: CompressionStream | DecompressionStream): Promise<Uint8Array> {
  return new Uint8Array(await new Response(blob.stream().pipeThrough(transform)).arrayBuffer());
}
