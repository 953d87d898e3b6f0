import type { KernelTiming } from "../backend.js";
import type { DeviceSession } from "./device-session.js";
import { USAGE } from "./flags.js";
import type { TileDispatch } from "./tile-dispatch.js";

type Reading = Pick<KernelTiming, "seconds" | "clock">;

/** A reading must last this long [s]: timestamps may come in steps of 0.1 ms, and a wait costs a browser far more. */
const LEAST_SECONDS = { "timestamp-query": 0.005, wall: 0.05 };
const MOST_REPEATS = 2 ** 12;

/**
 * Times one tile's passes with its data already on the device: by timestamp queries if it has them.
 * Passes that are too short for the clock are repeated.
 */
export async function timeDispatch(session: DeviceSession, dispatch: TileDispatch): Promise<Reading> {
  try {
    // A first dispatch leaves the buffers initialised and resident.
    await session.guard(() =>
      session.submit((encoder) => {
        dispatch.upload(encoder);
        dispatch.dispatch(encoder);
      }),
    );
    await session.idle();
    const clocks = ["timestamp-query", "wall"] as const;
    for (const clock of clocks.slice(session.device.features.has("timestamp-query") ? 0 : 1)) {
      for (let repeats = 1; ; ) {
        const seconds = await (clock === "wall" ? byWallClock : byTimestamps)(session, dispatch, repeats);
        const isLast = repeats === MOST_REPEATS;
        if (seconds >= LEAST_SECONDS[clock] || (isLast && seconds > 0)) return { seconds: seconds / repeats, clock };
        if (isLast) break;
        const shortfall = seconds > 0 ? Math.ceil((1.2 * LEAST_SECONDS[clock]) / seconds) : 16;
        repeats = Math.min(MOST_REPEATS, repeats * shortfall);
      }
    }
    throw new Error("No clock saw the time pass.");
  } finally {
    dispatch.release();
  }
}

async function byWallClock(session: DeviceSession, dispatch: TileDispatch, repeats: number): Promise<number> {
  const start = performance.now();
  const issued = session.guard(() => session.submit((encoder) => dispatch.dispatch(encoder, repeats)));
  await Promise.all([issued, session.idle()]);
  return (performance.now() - start) / 1000;
}

async function byTimestamps(session: DeviceSession, dispatch: TileDispatch, repeats: number): Promise<number> {
  const querySet = session.device.createQuerySet({ type: "timestamp", count: 2 });
  const resolved = session.buffers.take(16, USAGE.queries);
  let seconds = 0;
  const record = (encoder: GPUCommandEncoder, target: GPUBuffer): void => {
    dispatch.dispatch(encoder, repeats, { querySet, beginningOfPassWriteIndex: 0, endOfPassWriteIndex: 1 });
    encoder.resolveQuerySet(querySet, 0, 2, resolved, 0);
    encoder.copyBufferToBuffer(resolved, 0, target, 0, 16);
  };
  try {
    await session.readBack(
      16,
      (target) => session.submit((encoder) => record(encoder, target)),
      (data) => {
        const [start, end] = new BigInt64Array(data);
        seconds = Number(end - start) / 1e9;
      },
    );
    return seconds;
  } finally {
    session.buffers.give(resolved);
    querySet.destroy();
  }
}
