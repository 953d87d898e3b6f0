import type { KernelTiming } from "../backend.js";
import type { DeviceSession } from "./device-session.js";
import { USAGE } from "./flags.js";
import type { TileDispatch } from "./tile-dispatch.js";

type Reading = Pick<KernelTiming, "seconds" | "clock">;

/** Times one tile's passes with its data already on the device: by timestamp queries if it has them. */
export async function timeDispatch(session: DeviceSession, dispatch: TileDispatch): Promise<Reading> {
  try {
    await session.guard(() => dispatch.upload());
    // A first dispatch leaves the buffers initialised and resident.
    await session.guard(() => session.submit((encoder) => dispatch.dispatch(encoder)));
    await session.idle();
    const stamped = session.device.features.has("timestamp-query") ? await byTimestamps(session, dispatch) : 0;
    // Timestamps may be rounded so coarsely that a short pass reads as zero.
    if (stamped > 0) return { seconds: stamped, clock: "timestamp-query" };
    const start = performance.now();
    await session.guard(() => session.submit((encoder) => dispatch.dispatch(encoder)));
    await session.idle();
    return { seconds: (performance.now() - start) / 1000, clock: "wall" };
  } finally {
    dispatch.release();
  }
}

async function byTimestamps(session: DeviceSession, dispatch: TileDispatch): Promise<number> {
  const querySet = session.device.createQuerySet({ type: "timestamp", count: 2 });
  const resolved = session.buffers.take(16, USAGE.queries);
  let seconds = 0;
  const record = (encoder: GPUCommandEncoder, target: GPUBuffer): void => {
    dispatch.dispatch(encoder, { querySet, beginningOfPassWriteIndex: 0, endOfPassWriteIndex: 1 });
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
