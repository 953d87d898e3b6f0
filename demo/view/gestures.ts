import type { Camera, Pixel, Viewpoint } from "./camera.js";

export interface GestureTarget {
  camera(): Camera;
  move(view: Viewpoint): void;
  pick(pixel: Pixel): void;
}

/** A press that travels less than this is a click [CSS pixels]. */
const CLICK_SLACK = 5;
const KEY_STEP = 40;
const KEY_DRAGS: Readonly<Record<string, Pixel>> = {
  ArrowLeft: [KEY_STEP, 0],
  ArrowRight: [-KEY_STEP, 0],
  ArrowUp: [0, KEY_STEP],
  ArrowDown: [0, -KEY_STEP],
};
const KEY_ZOOMS: Readonly<Record<string, number>> = { "+": 1.25, "=": 1.25, "-": 0.8 };

/** Lets mouse, touch and keyboard turn, zoom and pick on an element. */
export function listenForGestures(surface: HTMLElement, target: GestureTarget): void {
  const pointers = new Map<number, Pixel>();
  let travel = 0;
  const pixelOf = ({ clientX, clientY }: MouseEvent): Pixel => {
    const { left, top } = surface.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };

  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    travel = pointers.size === 0 ? 0 : Infinity;
    pointers.set(event.pointerId, pixelOf(event));
    surface.setPointerCapture(event.pointerId);
  });
  surface.addEventListener("pointermove", (event) => {
    const [before, now] = [pointers.get(event.pointerId), pixelOf(event)];
    if (!before) return;
    pointers.set(event.pointerId, now);
    travel += distance(before, now);
    if (travel < CLICK_SLACK) return;
    // Each finger moves the midpoint by its share.
    target.move(target.camera().dragged([(now[0] - before[0]) / pointers.size, (now[1] - before[1]) / pointers.size]));
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (!other) return;
    const middle: Pixel = [(now[0] + other[0]) / 2, (now[1] + other[1]) / 2];
    target.move(target.camera().zoomed(distance(now, other) / Math.max(1, distance(before, other)), middle));
  });
  surface.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travel < CLICK_SLACK) target.pick(pixelOf(event));
  });
  surface.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));

  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A pinch on a touchpad comes as a small turn of the wheel with Ctrl held.
    target.move(target.camera().zoomed(Math.exp(-pixels / (event.ctrlKey ? 120 : 600)), pixelOf(event)));
  };
  surface.addEventListener("wheel", onWheel, { passive: false });

  surface.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const camera = target.camera();
    if (event.key in KEY_DRAGS) target.move(camera.dragged(KEY_DRAGS[event.key]));
    else if (event.key in KEY_ZOOMS) target.move(camera.zoomed(KEY_ZOOMS[event.key]));
    else if (event.key === "Enter" || event.key === " ") target.pick([camera.width / 2, camera.height / 2]);
    else return;
    event.preventDefault();
  });
}

function distance(a: Pixel, b: Pixel): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}
