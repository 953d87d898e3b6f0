// COSIMA's files for regional models declare four open boundaries, and leave it to a tool to write where they lie.
import type { ParameterSet } from "./parameters.js";

/** The south, north, west and east edges of the grid. */
const EDGES: Readonly<Record<string, string>> = {
  OBC_SEGMENT_001: "J=0,I=0:N",
  OBC_SEGMENT_002: "J=N,I=N:0",
  OBC_SEGMENT_003: "I=0,J=N:0",
  OBC_SEGMENT_004: "I=N,J=0:N",
};

/** The edge that stands in for a segment, if there are four and none of them is given. */
export function assumedSegment(parameters: ParameterSet, name: string): string | undefined {
  if (!Object.hasOwn(EDGES, name) || parameters.get("OBC_NUMBER_OF_SEGMENTS", "int") !== 4) return undefined;
  if (Object.keys(EDGES).some((each) => parameters.setting(each))) return undefined;
  parameters.warn(
    "OBC_NUMBER_OF_SEGMENTS = 4, but none of OBC_SEGMENT_001 to OBC_SEGMENT_004 is set, so the four edges of the grid " +
      "are taken to be open. If the model's boundaries lie elsewhere, add the file that sets them.",
  );
  return EDGES[name];
}
