// Settings of MOM6's set_visc module that the kernels lack.

import { unsupportedThicknessUnits } from "../grid/ocean-options.js";
import type { UnsupportedOption } from "../kernel/options.js";
import type { BottomLayerOptions, DragOptions } from "./options.js";

export const unsupportedInDrag: readonly UnsupportedOption<DragOptions>[] = [
  ...unsupportedThicknessUnits,
  {
    name: "CDRAG_MAP",
    type: "logical",
    supported: false,
    changes: "answer",
    description: "a drag coefficient that varies from place to place",
  },
];

export const unsupportedOnFloor: readonly UnsupportedOption<BottomLayerOptions>[] = [
  ...unsupportedInDrag,
  {
    name: "SUBGRID_TOPO_AT_VEL",
    type: "logical",
    supported: false,
    differs: (value, options) => value === true && options.CHANNEL_DRAG && options.USE_POROUS_BARRIER,
    changes: "answer",
    description: "channel drag over porous barriers",
  },
  {
    name: "CHANNEL_DRAG_SHELFBREAK_DEPTH",
    type: "real",
    supported: 0,
    differs: (value, options) => value !== 0 && options.CHANNEL_DRAG,
    changes: "answer",
    description: "channel drag on a bottom that is shaped about a shelf break",
  },
  {
    name: "SET_VISC_ANSWER_DATE",
    type: "int",
    supported: 99991231,
    differs: (value, options) => Number(value) < 20190101 && options.CHANNEL_DRAG,
    changes: "rounding",
    description: "an older stopping rule for the open widths of a convex bottom",
  },
];
