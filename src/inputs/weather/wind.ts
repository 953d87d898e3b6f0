import { InputError } from "../../errors.js";
import { heightOf } from "./candidates.js";
import type { Chooser } from "./chooser.js";
import { bearing, type Fields, type Step } from "./fields.js";

const COMPONENTS = ["eastward_wind", "northward_wind"];
const DIRECTIONS = ["wind_from_direction", "wind_to_direction"];

export interface Wind {
  readonly steps: Step[];
  readonly hasDirection: boolean;
  /** The input whose height is the wind's. */
  readonly measured: string;
}

/** Finds `wind_spd` relative to the water and, if the file tells it, the direction: `wind_to_east`, `wind_to_north`. */
export function chooseWind(chooser: Chooser): Wind {
  const steps: Step[] = [];
  const componentsGiven = COMPONENTS.some((name) => chooser.isGiven(name));
  const direction = chooser.prefer(DIRECTIONS);
  const takesComponents = componentsGiven || !(direction && chooser.isGiven(direction));
  const hasComponents = takesComponents && (componentsGiven || COMPONENTS.every((name) => chooser.has(name)));
  const hasSpeed = (chooser.isGiven("wind_spd") || !componentsGiven) && chooser.take("wind_spd") !== undefined;

  if (hasComponents) steps.push(...takeComponents(chooser));
  else if (direction) steps.push(takeDirection(chooser, direction));
  if (!hasSpeed && hasComponents) steps.push(speedFromComponents);
  if (!hasSpeed && !hasComponents) chooser.lack("wind_spd", "eastward_wind with northward_wind");

  const hasDirection = hasComponents || direction !== undefined;
  if (hasDirection && chooser.takeOptional("eastward_current", "northward_current")) {
    chooser.notes.push("The wind is taken relative to the current; where that is missing, the water is still.");
    steps.push(subtractCurrent);
  } else if (!hasDirection && chooser.has("eastward_current")) {
    chooser.warnings.push("The current is not used, because the wind has no direction.");
  }
  return { steps, hasDirection, measured: hasSpeed ? "wind_spd" : "eastward_wind" };
}

function takeComponents(chooser: Chooser): Step[] {
  const [east, north] = COMPONENTS.map((name) => {
    const choice = chooser.take(name);
    if (choice === undefined) chooser.lack(name);
    return choice?.candidate;
  });
  const heights = [east, north].map((candidate) => candidate && heightOf(candidate)?.[0]);
  if (east && north && !heights.includes(undefined) && heights[0] !== heights[1]) {
    throw new InputError(
      `${east.file}: ${east.name} is at ${heights[0]} m but ${north.name} is at ${heights[1]} m. Choose a pair with --var.`,
    );
  }
  const copy: Step = ({ values }) => {
    values.wind_to_east = values.eastward_wind;
    values.wind_to_north = values.northward_wind;
  };
  if (!east?.alongGrid) return [copy];
  if (chooser.takeOptional("grid_cos", "grid_sin")) {
    chooser.notes.push(`${east.name} and ${north?.name} follow the grid, and are turned to east and north.`);
    return [turnFromGrid];
  }
  chooser.warnings.push(`${east.name} follows the grid, whose angle is not known: taux and tauy follow the grid too.`);
  return [copy];
}

function takeDirection(chooser: Chooser, name: string): Step {
  chooser.take(name);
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
    east[i] = (stretch && toEast[i] * stretch) - currentEast[i];
    north[i] = (stretch && toNorth[i] * stretch) - currentNorth[i];
    relative[i] = Number.isNaN(stretch) ? NaN : Math.sqrt(east[i] ** 2 + north[i] ** 2);
  }
  Object.assign(fields.values, { wind_spd: relative, wind_to_east: east, wind_to_north: north });
}
