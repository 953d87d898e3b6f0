import { setting } from "../../mention.js";
import { heightOf } from "../find/candidate.js";
import type { Chooser } from "./chooser.js";
import { bearing, type Derivation, type Fields } from "./fields.js";

const COMPONENTS = ["eastward_wind", "northward_wind"];
const CURRENT = ["eastward_current", "northward_current"];
const DIRECTIONS = ["wind_from_direction", "wind_to_direction"];

export interface Wind {
  readonly steps: Derivation[];
  readonly hasDirection: boolean;
  /** The input whose height is the wind's. */
  readonly measured: string;
}

/** Finds `wind_spd` relative to the water and, if the file tells it, the direction: `wind_to_east`, `wind_to_north`. */
export function chooseWind(chooser: Chooser): Wind {
  const steps: Derivation[] = [];
  const componentsGiven = COMPONENTS.some((name) => chooser.isGiven(name));
  const direction = chooser.prefer(DIRECTIONS);
  const takesComponents = componentsGiven || !(direction && chooser.isGiven(direction));
  const hasComponents = takesComponents && (componentsGiven || COMPONENTS.every((name) => chooser.has(name)));
  // A doubtful name, such as "wind", does not outrank a pair of components.
  const isSpeedBest =
    !componentsGiven && !(hasComponents && chooser.prefer(["wind_spd", COMPONENTS[0]]) !== "wind_spd");
  const speed = chooser.isGiven("wind_spd") || isSpeedBest ? chooser.take("wind_spd") : undefined;
  const hasSpeed = speed !== undefined;

  if (hasComponents) steps.push(...takeComponents(chooser));
  const hasBearing =
    !hasComponents && direction !== undefined && chooser.takeOptional([direction], "optional", speed?.source);
  if (hasBearing) steps.push(alongBearing(direction));
  if (!hasSpeed && hasComponents) steps.push(speedFromComponents);
  if (!hasSpeed && !hasComponents) chooser.lack("wind_spd", "eastward_wind with northward_wind");

  const hasDirection = hasComponents || hasBearing;
  const measured = hasSpeed ? "wind_spd" : "eastward_wind";
  const source = chooser.choices.get(measured)?.source;
  if (source && /\bneutral\b/i.test(source.longName ?? "")) {
    chooser.warnings.push(`${source.name} is a neutral wind, but is taken for the real one.`);
  }
  const compass = chooser.choices.get(direction ?? "")?.source;
  if (compass && /magnetic/i.test(`${compass.name} ${compass.longName} ${compass.unit}`)) {
    chooser.warnings.push(`${compass.name} counts from magnetic north, but is taken to count from true north.`);
  }
  return { steps: [...steps, ...takeCurrent(chooser, hasDirection)], hasDirection, measured };
}

function takeCurrent(chooser: Chooser, hasWindDirection: boolean): Derivation[] {
  const form = chooser.prefer(["eastward_current", "current_speed"]);
  if (form === undefined) return [];
  if (!hasWindDirection) {
    chooser.warnings.push("The current is not used, because the wind has no direction.");
    return [];
  }
  const names = form === "current_speed" ? [form, "current_to_direction"] : CURRENT;
  if (!chooser.takeOptional(names)) return [];
  const source = chooser.choices.get(form)?.source;
  if (source?.alongGrid && !chooser.isGiven(form)) {
    for (const name of names) chooser.choices.delete(name);
    chooser.warnings.push(`The current is not used: ${source.name} follows its grid. Turn it to east and north.`);
    return [];
  }
  chooser.notes.push("The wind is taken relative to the current; where that is missing, the water is still.");
  return form === "current_speed" ? [currentFromSpeed, subtractCurrent] : [subtractCurrent];
}

function currentFromSpeed(fields: Fields): void {
  const [speed, degrees] = ["current_speed", "current_to_direction"].map((name) => fields.array(name));
  fields.values.eastward_current = speed.map((value, i) => value * Math.sin(bearing(degrees[i])));
  fields.values.northward_current = speed.map((value, i) => value * Math.cos(bearing(degrees[i])));
}

function takeComponents(chooser: Chooser): Derivation[] {
  const [east, north] = COMPONENTS.map((name) => {
    const choice = chooser.take(name, chooser.choices.get(COMPONENTS[0])?.source);
    if (choice === undefined) chooser.lack(name);
    return choice?.source;
  });
  const heights = [east, north].map((source) => source && heightOf(source)?.[0]);
  if (east && north && !heights.includes(undefined) && heights[0] !== heights[1]) {
    const places = `${east.name} is at ${heights[0]} m but ${north.name} is at ${heights[1]} m`;
    chooser.refuse(`${east.file}: ${places}. Choose a pair with ${setting("var")}.`, "mismatch", COMPONENTS[1]);
  }
  const copy: Derivation = ({ values }) => {
    values.wind_to_east = values.eastward_wind;
    values.wind_to_north = values.northward_wind;
  };
  if (!east?.alongGrid) return [copy];
  if (chooser.takeOptional(["grid_cos", "grid_sin"])) {
    chooser.notes.push(`${east.name} and ${north?.name} follow the grid, and are turned to east and north.`);
    return [turnFromGrid];
  }
  chooser.warnings.push(`${east.name} follows the grid, whose angle is not known: taux and tauy follow the grid too.`);
  return [copy];
}

function alongBearing(name: string): Derivation {
  const sign = name === "wind_from_direction" ? -1 : 1;
  return (fields) => {
    fields.derive("wind_to_east", name, (degrees) => sign * Math.sin(bearing(degrees)));
    fields.derive("wind_to_north", name, (degrees) => sign * Math.cos(bearing(degrees)));
  };
}

function turnFromGrid(fields: Fields): void {
  const [u, v, cos, sin] = [...COMPONENTS, "grid_cos", "grid_sin"].map((name) => fields.array(name));
  const [east, north] = [fields.blank(), fields.blank()];
  for (let i = 0; i < east.length; i++) {
    east[i] = u[i] * cos[i] - v[i] * sin[i];
    north[i] = v[i] * cos[i] + u[i] * sin[i];
  }
  Object.assign(fields.values, { wind_to_east: east, wind_to_north: north });
}

function speedFromComponents(fields: Fields): void {
  const [u, v] = COMPONENTS.map((name) => fields.array(name));
  const speed = fields.blank();
  for (let i = 0; i < speed.length; i++) speed[i] = Math.sqrt(u[i] * u[i] + v[i] * v[i]);
  fields.values.wind_spd = speed;
}

function subtractCurrent(fields: Fields): void {
  const names = ["wind_spd", "wind_to_east", "wind_to_north", "eastward_current", "northward_current"];
  const [speed, toEast, toNorth, currentEast, currentNorth] = names.map((name) => fields.array(name));
  const [relative, east, north] = [speed.slice(), toEast.slice(), toNorth.slice()];
  for (let i = 0; i < speed.length; i++) {
    // A negative speed is left for the kernel to flag.
    if (Number.isNaN(currentEast[i] + currentNorth[i]) || speed[i] < 0) continue;
    const stretch = speed[i] === 0 ? 0 : speed[i] / Math.sqrt(toEast[i] ** 2 + toNorth[i] ** 2);
    // With no direction the speed stays as it was measured.
    if (Number.isNaN(stretch)) continue;
    east[i] = (stretch && toEast[i] * stretch) - currentEast[i];
    north[i] = (stretch && toNorth[i] * stretch) - currentNorth[i];
    relative[i] = Math.sqrt(east[i] ** 2 + north[i] ** 2);
  }
  Object.assign(fields.values, { wind_spd: relative, wind_to_east: east, wind_to_north: north });
}
