export { type CellRaster, locateCells, type MapGrid, type MapWindow } from "./cells.js";
export { type ColourMap, type ColourScale, colourTable } from "./colour.js";
export { type LandLevel, loadLand } from "./land.js";
export { readMapGrid } from "./map-grid.js";
export { type MapPicture, paintMap } from "./paint.js";
export { fitScale, scaleTicks } from "./scale.js";
