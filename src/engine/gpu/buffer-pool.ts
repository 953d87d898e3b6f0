/** Owns every buffer of a back end, and reuses them so that repeated calls allocate none. */
export class BufferPool {
  readonly #all = new Set<GPUBuffer>();
  #spare: GPUBuffer[] = [];
  /** How many buffers have been allocated, so that a caller can tell whether its work could have run out of memory. */
  allocations = 0;

  /** @param mostSpareBytes Spare buffers beyond this are freed, oldest first. */
  constructor(
    private readonly device: GPUDevice,
    private readonly mostSpareBytes: number,
  ) {}

  /** A buffer of at least `bytes`, or with `exact` of just that size. Its contents are undefined. */
  take(bytes: number, usage: number, exact = false): GPUBuffer {
    const size = exact ? Math.max(4, bytes) : roundUp(bytes);
    const index = this.#spare.findLastIndex((buffer) => buffer.usage === usage && buffer.size === size);
    if (index >= 0) return this.#spare.splice(index, 1)[0];
    const buffer = this.device.createBuffer({ size, usage });
    this.allocations++;
    this.#all.add(buffer);
    return buffer;
  }

  /** Safe as soon as the buffer's work is submitted: the queue runs in order. */
  give(buffer: GPUBuffer): void {
    if (!this.#all.has(buffer)) return;
    this.#spare.push(buffer);
    let bytes = this.#spare.reduce((sum, { size }) => sum + size, 0);
    while (bytes > this.mostSpareBytes) {
      bytes -= this.#spare[0].size;
      this.discard(this.#spare[0]);
    }
  }

  /** Frees a buffer that must not be reused, such as one whose allocation may have failed. */
  discard(buffer: GPUBuffer): void {
    this.#spare = this.#spare.filter((spare) => spare !== buffer);
    if (this.#all.delete(buffer)) buffer.destroy();
  }

  discardSpare(): void {
    for (const buffer of this.#spare) this.discard(buffer);
  }

  destroy(): void {
    for (const buffer of this.#all) this.discard(buffer);
  }
}

/** Up to the next of four steps in each doubling, so that jobs of nearly the same size share buffers. */
function roundUp(bytes: number): number {
  const step = 2 ** Math.max(10, Math.ceil(Math.log2(Math.max(1, bytes))) - 3);
  return Math.max(1, Math.ceil(bytes / step)) * step;
}
