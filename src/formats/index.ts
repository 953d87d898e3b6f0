export { readValues } from "./cf/decode.js";
export type { Dataset, Schema, Slab, Variable } from "./dataset/types.js";
export { encodeNetcdf } from "./netcdf/writer.js";
export { openDataset } from "./open-bytes.js";
