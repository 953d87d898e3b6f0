import type { Waiter } from "./platform.js";

/** How long the thread sleeps on an idle turn of the event loop [ms]. */
const NAP = 0.2;
/** A turn shorter than this did no work but Dawn's polling [ms]. */
const IDLE_TURN = 0.05;
/** Short work is waited for awake [ms]. */
const AWAKE = 0.3;

/**
 * Gives a way to await Dawn without burning a core. Dawn polls on every turn of Node's event loop, which takes the
 * processor from a software adapter or from other jobs, so the thread naps briefly on turns with nothing else to do.
 */
export function nappingWaiter(): Waiter {
  const never = new Int32Array(new SharedArrayBuffer(4));
  let waiting = 0;
  let ticking = false;
  let lastTurn = 0;
  let awakeUntil = 0;

  const tick = (): void => {
    ticking = waiting > 0;
    if (!ticking) return;
    const now = performance.now();
    if (now > awakeUntil && now - lastTurn < IDLE_TURN) Atomics.wait(never, 0, 0, NAP);
    lastTurn = performance.now();
    setImmediate(tick).unref();
  };

  return (work) => {
    waiting++;
    awakeUntil = performance.now() + AWAKE;
    if (!ticking) tick();
    return work.finally(() => waiting--);
  };
}
