// The wheel and the trackpad.
import type { Stage } from "./stage.js";

/** Safari reports a trackpad's pinch with these, and not as a wheel. */
interface GestureEvent extends MouseEvent {
  scale: number;
}

/** Wheel events closer together than this are one movement of the fingers. */
const STROKE_MS = 150;

export interface WheelOwner {
  /** The widget is the whole page, so a plain wheel is its own. */
  readonly ownsScrolling: boolean;
  /** Something is pressing on the canvas. */
  readonly pressed: boolean;
}

export function listenForWheel(stage: Stage, owner: WheelOwner): void {
  let pansUntil = 0;
  const onWheel = (event: WheelEvent): void => {
    const zooms = event.ctrlKey || event.metaKey;
    if (!owner.ownsScrolling && !zooms) return;
    event.preventDefault();
    event.stopPropagation();
    const unit = event.deltaMode === 0 ? 1 : 30;
    // A stroke that has gone sideways keeps panning, however it curves.
    if (!zooms && (Math.abs(event.deltaX) > Math.abs(event.deltaY) || event.timeStamp < pansUntil)) {
      pansUntil = event.timeStamp + STROKE_MS;
      return stage.pan(-event.deltaX * unit, -event.deltaY * unit);
    }
    // A trackpad's pinch arrives as small steps with Ctrl held.
    const pixels = event.deltaY * unit * (event.ctrlKey ? 5 : 1);
    stage.zoom(Math.exp(-Math.max(-120, Math.min(120, pixels)) / 500), stage.locate(event));
  };
  stage.canvas.addEventListener("wheel", onWheel, { passive: false });

  let scale = 1;
  const onGesture = (event: Event): void => {
    const gesture = event as GestureEvent;
    gesture.preventDefault();
    // On a touch screen the same pinch also arrives as two pointers.
    if (gesture.type === "gesturechange" && !owner.pressed) stage.zoom(gesture.scale / scale, stage.locate(gesture));
    scale = gesture.scale;
  };
  for (const type of ["gesturestart", "gesturechange"]) stage.canvas.addEventListener(type, onGesture);
}
