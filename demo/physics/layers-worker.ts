// Builds layers from depth levels away from the page's thread, which would otherwise freeze for a second.
import { type DepthLevels, type EosForm, layersFromLevels } from "halocline";

self.onmessage = ({ data: { levels, eos } }: MessageEvent<{ levels: DepthLevels; eos: EosForm }>) => {
  const ocean = layersFromLevels(levels, { options: { EQN_OF_STATE: eos } });
  self.postMessage(ocean, { transfer: Object.values(ocean.inputs).map(({ buffer }) => buffer) });
};
