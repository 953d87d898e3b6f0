import { describe, it } from "vitest";
import { bottomBoundaryLayer, iceShelfBoundaryLayer, viscousMixedLayer } from "../../src/viscosity/index.js";
import { DRAG, MIXED, soundnessCheck } from "../columns/hard-ocean.js";

// More options are in test/system/waves-options.system.ts.
describe("viscosity in still water, over vanished layers, on the equator and beside land", () => {
  const expectSound = soundnessCheck("viscosity");
  it("channel drag", () => expectSound(bottomBoundaryLayer, { ...DRAG, CHANNEL_DRAG: true }, { open: true }));
  it("mixed layer", () => expectSound(viscousMixedLayer, { ...MIXED, USE_REGRIDDING: true }, { open: true }));
  it("ice shelf", () =>
    expectSound(iceShelfBoundaryLayer, { ...DRAG, LINEAR_DRAG: true, DRAG_BG_VEL: 0.1 }, { periodicY: true }));
});
