const WIDTH = 30;
/** Between redraws, and before the first, so that a quick run shows no bar [ms]. */
const INTERVAL = 200;

export interface ProgressBar {
  /** @param share How much is done, 0 to 1 */
  update(share: number): void;
  clear(): void;
}

/** A bar with the time left. It draws nothing unless the stream is a terminal. */
export function progressBar(stream: { isTTY?: boolean; write(text: string): unknown }, now = Date.now): ProgressBar {
  const started = now();
  let drawn = started;
  return {
    update(share) {
      if (!stream.isTTY || now() - drawn < INTERVAL || share <= 0) return;
      drawn = now();
      const left = Math.ceil((((drawn - started) / 1000) * (1 - share)) / share);
      const bar = "#".repeat(Math.floor(WIDTH * share)).padEnd(WIDTH, "-");
      const clock = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
      // The cursor goes back, so that a warning writes over the bar.
      stream.write(`[${bar}] ${Math.floor(100 * share)}%, ${clock} left\x1b[K\r`);
    },
    clear() {
      if (drawn > started) stream.write("\x1b[K");
    },
  };
}
