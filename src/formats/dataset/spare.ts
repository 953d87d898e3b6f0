// Every few tens of megabytes of new arrays cost a full pass of the garbage collector, so working space is used again.

/** The most that is kept between uses [bytes]. */
const MAX_KEPT_BYTES = 2 ** 25;
const spares: ArrayBuffer[] = [];

/** Lends bytes that hold anything, until `work` ends. */
export async function withSpareBytes<Result>(
  length: number,
  work: (bytes: Uint8Array) => Result | Promise<Result>,
): Promise<Result> {
  const at = spares.findIndex(({ byteLength }) => byteLength >= length);
  // With some room, it also serves the next chunk, which may be a little longer.
  const buffer = at < 0 ? new ArrayBuffer(length + (length >> 3)) : spares.splice(at, 1)[0];
  try {
    return await work(new Uint8Array(buffer, 0, length));
  } finally {
    spares.push(buffer);
    while (spares.reduce((sum, { byteLength }) => sum + byteLength, 0) > MAX_KEPT_BYTES) spares.shift();
  }
}
