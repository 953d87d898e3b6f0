import { mat3, quat, vec3 } from "gl-matrix";

/** Longitude and latitude [degrees]. */
export type Place = readonly [lon: number, lat: number];
/** From the top left of the canvas [CSS pixels]. */
export type Pixel = readonly [x: number, y: number];

export interface Viewpoint {
  readonly projection: "globe" | "map";
  readonly lon: number;
  readonly lat: number;
  /** At 1 the whole Earth fits. */
  readonly zoom: number;
}

export const RADIANS = Math.PI / 180;
export const ZOOM_RANGE = [0.8, 40] as const;

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** The same meridian, from -180 to 180. */
export function wrapLongitude(lon: number): number {
  return lon - 360 * Math.round(lon / 360);
}

/** An orthographic globe or an equirectangular map on a canvas. `projection.wgsl` is its twin. */
export class Camera {
  readonly flat: boolean;
  /** The place at the middle of the canvas. */
  readonly centre: Place;
  /** The scale there [CSS pixels per radian]. */
  readonly radius: number;
  /** Turns (right, up, towards the viewer) into the Earth's axes, with y to the north and z through 0 E. */
  readonly toEarth: mat3;
  private readonly toView: mat3;

  constructor(
    readonly view: Viewpoint,
    readonly width: number,
    readonly height: number,
  ) {
    this.flat = view.projection === "map";
    this.radius = view.zoom * (this.flat ? width / (2 * Math.PI) : 0.46 * Math.min(width, height));
    const reach = this.flat ? Math.max(0, 90 - height / 2 / this.radius / RADIANS) : 90;
    this.centre = [view.lon, clamp(view.lat, -reach, reach)];
    const turn = quat.rotateY(quat.create(), quat.create(), view.lon * RADIANS);
    this.toEarth = mat3.fromQuat(mat3.create(), quat.rotateX(turn, turn, -view.lat * RADIANS));
    this.toView = mat3.transpose(mat3.create(), this.toEarth);
  }

  /** What lies under a pixel, unless that is space. */
  placeAt([x, y]: Pixel): Place | undefined {
    const right = (x - this.width / 2) / this.radius;
    const up = (this.height / 2 - y) / this.radius;
    if (this.flat) {
      const lat = this.centre[1] + up / RADIANS;
      return Math.abs(lat) <= 90 ? [wrapLongitude(this.centre[0] + right / RADIANS), lat] : undefined;
    }
    const depthSquared = 1 - right * right - up * up;
    if (depthSquared < 0) return undefined;
    const earth = vec3.transformMat3([0, 0, 0], [right, up, Math.sqrt(depthSquared)], this.toEarth);
    return [Math.atan2(earth[0], earth[2]) / RADIANS, Math.asin(clamp(earth[1], -1, 1)) / RADIANS];
  }

  /** Where a place is drawn, unless it is on the far side. */
  pixelOf([lon, lat]: Place): Pixel | undefined {
    const ring = Math.cos(lat * RADIANS);
    const earth: vec3 = [ring * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS), ring * Math.cos(lon * RADIANS)];
    const seen = this.flat
      ? [wrapLongitude(lon - this.centre[0]) * RADIANS, (lat - this.centre[1]) * RADIANS, 1]
      : vec3.transformMat3(earth, earth, this.toView);
    if (seen[2] < 0) return undefined;
    return [this.width / 2 + seen[0] * this.radius, this.height / 2 - seen[1] * this.radius];
  }

  /** The viewpoint after the Earth is dragged by so many pixels. */
  dragged([dx, dy]: Pixel): Viewpoint {
    const [lon, lat] = this.centre;
    const perPixel = 1 / this.radius / RADIANS;
    const narrowing = this.flat ? 1 : Math.max(Math.cos(lat * RADIANS), 1 / this.view.zoom);
    const turned = wrapLongitude(lon - (dx * perPixel) / Math.min(1, narrowing));
    return { ...this.view, lon: turned, lat: clamp(lat + dy * perPixel, -90, 90) };
  }

  /** The viewpoint after a zoom that keeps what is under a pixel there. */
  zoomed(factor: number, about: Pixel = [this.width / 2, this.height / 2]): Viewpoint {
    const zoom = clamp(this.view.zoom * factor, ...ZOOM_RANGE);
    const [lon, lat] = this.centre;
    const next = new Camera({ ...this.view, lon, lat, zoom }, this.width, this.height);
    const place = this.placeAt(about);
    const moved = place && next.pixelOf(place);
    return moved ? next.dragged([about[0] - moved[0], about[1] - moved[1]]) : next.view;
  }
}
