// Mouse, pen and touch on the canvas.
import { clusterAt } from "../model/grouping.js";
import type { Spider, PointRef } from "../model/spider.js";
import type { Place } from "../model/types.js";
import type { XY } from "../scene/layout/segments.js";
import { addPoint, pointAt, removePoint } from "../state/edits.js";
import type { App } from "../state/app.js";
import type { PointHandler } from "./point-handler.js";
import { dragTo } from "./drag.js";
import { hitTest, placeAt, positionAt, type Hit } from "./hit.js";
import type { Stage } from "./stage.js";
import { listenForWheel } from "./wheel.js";

interface Press {
  id: number;
  /** The spider that `hit` refers to. */
  spider: Spider;
  hit?: Hit;
  /** Moving it edits the spider. Otherwise it pans, or scrolls the page. */
  grabs: boolean;
  /** It is a finger that points at places as it slides. */
  slides: boolean;
  start: XY;
  moved: boolean;
  /** From the pointer to the middle of what it grabbed. */
  grip: XY;
}

const DRAG_PIXELS = 4;

export class Pointer {
  /** The widget is the whole page, so the wheel and a swipe are its own. */
  ownsScrolling = false;
  readonly #app: App;
  readonly #stage: Stage;
  readonly #mode: () => PointHandler;
  readonly #down = new Map<number, XY>();
  /** The kind of pointer that is down. Only one kind counts at a time. */
  #device = "";
  #press?: Press;

  constructor(app: App, stage: Stage, mode: () => PointHandler) {
    this.#app = app;
    this.#stage = stage;
    this.#mode = mode;
    // If anything else changes the spider during a press, what was pressed may no longer be there.
    app.store.subscribe(() => this.#press && this.#press.spider !== app.store.spider && this.#endPress());
    const { canvas } = stage;
    canvas.addEventListener("pointerdown", (event) => this.#onDown(event));
    canvas.addEventListener("pointermove", (event) => app.attempt(() => this.#onMove(event)));
    canvas.addEventListener("pointerup", (event) => app.attempt(() => this.#onUp(event)));
    canvas.addEventListener("pointercancel", (event) => this.#down.delete(event.pointerId) && this.cancel());
    canvas.addEventListener("pointerleave", (event) => {
      this.#hover(undefined);
      // A finger leaves whenever it lifts.
      if (event.pointerType !== "touch") mode().places?.point(undefined);
    });
    canvas.addEventListener("contextmenu", (event) => this.#onContextMenu(event));
    listenForWheel(stage, this);
    // A touch scrolls the host page unless it starts on something that can be dragged, or is a pinch.
    canvas.addEventListener("touchstart", (event) => this.#claim(event), { passive: false });
    canvas.addEventListener("touchmove", (event) => this.#claim(event), { passive: false });
  }

  get pressed(): boolean {
    return this.#down.size > 0;
  }

  /** Ends a drag and takes back what it did. Returns whether there was one. */
  cancel(): boolean {
    const press = this.#press;
    if (press) this.#app.store.abandon(press);
    this.#endPress();
    return press !== undefined;
  }

  #endPress(): void {
    this.#press = undefined;
    this.#stage.dragging = false;
    this.#app.refresh();
  }

  #grabs(hit?: Hit, touch = false): boolean {
    const { editable, store } = this.#app;
    if (!editable || hit?.type !== "leg") return editable && hit !== undefined;
    // Where legs fill the screen a drag has to pan, and in a host's page a swipe that chances on a leg has to scroll.
    return !this.#stage.layout!.cloud && (!touch || this.ownsScrolling || store.selection?.leg === hit.leg);
  }

  /** Keeps an event that the widget acts on from scrolling the page or swiping a slide away. */
  #claim(event: PointerEvent | TouchEvent): void {
    if (!this.ownsScrolling && this.#down.size < 2 && !this.#press?.grabs) return;
    event.stopPropagation();
    if (event.type.startsWith("touch") && event.cancelable) event.preventDefault();
  }

  #hitAt(at: XY, touch = false): Hit | undefined {
    const { selection } = this.#app.store;
    const chosen = this.#app.editable && !selection?.kind ? selection?.leg : undefined;
    return this.#stage.layout && hitTest(this.#stage.layout, at, touch, chosen);
  }

  /** The place that a mode would be told of. A point hides the place under it, so that it can still be selected. */
  #placeAt(at: XY, hit: Hit | undefined, touch = false, firstMagnet?: Place): Place | undefined {
    const { places } = this.#mode();
    const { layout } = this.#stage;
    if (!places || !layout || hit?.type === "point") return undefined;
    return placeAt(layout, at, touch, this.#app.store.view.snap, [firstMagnet, places.magnet]);
  }

  #onDown(event: PointerEvent): void {
    if (event.button > 1) return;
    if (this.pressed && event.pointerType !== this.#device) {
      // A touch beside a pen or a mouse is a resting palm. If it landed first, what it did is taken back.
      if (event.pointerType === "touch") return;
      this.cancel();
    }
    this.#device = event.pointerType;
    // Focus comes first, because leaving a field commits its edit.
    this.#stage.canvas.focus({ preventScroll: true, focusVisible: false } as FocusOptions);
    const { canvas, layout } = this.#stage;
    canvas.setPointerCapture(event.pointerId);
    const start = this.#stage.locate(event);
    if (event.isPrimary) this.#down.clear();
    this.#down.set(event.pointerId, start);
    if (this.#down.size > 1) this.cancel();
    else {
      const touch = event.pointerType === "touch";
      const hit = event.button === 0 ? this.#hitAt(start, touch) : undefined;
      const middle =
        hit?.type === "point" ? layout!.rays[hit.point.leg].place(pointAt(layout!.spider, hit.point).x) : start;
      const isOnHandle = hit !== undefined && hit.type !== "leg";
      const slides = touch && this.ownsScrolling && !isOnHandle && this.#placeAt(start, hit) !== undefined;
      this.#press = {
        id: event.pointerId,
        spider: this.#app.store.spider,
        hit,
        grabs: !slides && this.#grabs(hit, touch),
        slides,
        start,
        moved: false,
        grip: [middle[0] - start[0], middle[1] - start[1]],
      };
    }
    this.#claim(event);
  }

  #onMove(event: PointerEvent): void {
    const at = this.#stage.locate(event);
    const before = this.#down.get(event.pointerId);
    const touch = event.pointerType === "touch";
    if (!before) return touch || this.pressed ? undefined : this.#moveOver(at);
    this.#claim(event);
    this.#down.set(event.pointerId, at);
    const press = this.#press;
    const other = [...this.#down].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const spread = ([x, y]: XY): number => Math.hypot(x - other[0], y - other[1]) || 1;
      this.#stage.pan((at[0] - before[0]) / 2, (at[1] - before[1]) / 2);
      return this.#stage.zoom(spread(at) / spread(before), [(at[0] + other[0]) / 2, (at[1] + other[1]) / 2]);
    }
    if (
      !press ||
      !(press.moved ||= Math.hypot(at[0] - press.start[0], at[1] - press.start[1]) > DRAG_PIXELS * (touch ? 2 : 1))
    )
      return;
    if (press.grabs) this.#drag(press, [at[0] + press.grip[0], at[1] + press.grip[1]]);
    else if (press.slides) this.#mode().places?.point(this.#placeAt(at, undefined, touch));
    else if (!touch || this.ownsScrolling) this.#stage.pan(at[0] - before[0], at[1] - before[1]);
  }

  #drag(press: Press, at: XY): void {
    const { store } = this.#app;
    const step = dragTo(this.#stage.layout!, store.spider, press.hit!, at, store.view.snap);
    if (!step) return;
    this.#stage.dragging = true;
    this.#stage.hover = undefined;
    press.hit = step.hit;
    press.spider = step.edit.spider;
    store.edit(step.edit, press);
  }

  #onUp(event: PointerEvent): void {
    this.#claim(event);
    this.#down.delete(event.pointerId);
    const press = this.#press;
    if (press?.id !== event.pointerId) return;
    this.#endPress();
    if (!press.moved && !this.#clickPlace(press, event)) this.#click(press.hit);
    if (event.pointerType === "mouse") this.#hover(this.#hitAt(this.#stage.locate(event)));
  }

  /** Returns whether the click was on a place. */
  #clickPlace({ start, hit }: Press, { button, pointerType }: PointerEvent): boolean {
    const { places } = this.#mode();
    if (!places || button !== 0) return false;
    const place = this.#placeAt(start, hit, pointerType === "touch", places.pointed);
    if (place && place === places.pointed) places.take();
    else places.point(place);
    return place !== undefined;
  }

  #click(hit?: Hit): void {
    const { store, editable } = this.#app;
    if (hit?.type === "point") {
      store.select(hit.point);
      this.#mode().pick?.(hit.point);
    } else if (hit?.type === "leg" && editable) {
      const x = positionAt(this.#stage.layout!, hit.along, store.view.snap);
      store.edit(addPoint(store.spider, hit.leg, store.tool, { x, count: 1 }));
    } else store.select((hit?.type === "tip" || hit?.type === "fork") && editable ? { leg: hit.leg } : null);
  }

  #clusterAt(point: PointRef): number | undefined {
    const { spider, grouping } = this.#stage.picture!;
    if (spider !== this.#app.store.spider) return undefined;
    const cluster = grouping && clusterAt(spider, grouping, point);
    return cluster === -1 ? undefined : cluster;
  }

  #moveOver(at: XY): void {
    const hit = this.#hitAt(at);
    this.#hover(hit);
    const { places } = this.#mode();
    const place = this.#placeAt(at, hit);
    places?.point(place);
    if (place || !this.#stage.hover) this.#stage.canvas.style.cursor = place ? "crosshair" : "";
  }

  #hover(over?: Hit): void {
    // The editor must not offer to add a point where the click is the mode's.
    const hit = over?.type === "leg" && this.#mode().places ? undefined : over;
    if (!hit && !this.#stage.hover) return;
    this.#stage.hover = hit;
    this.#mode().hover?.(hit?.type === "point" ? this.#clusterAt(hit.point) : undefined);
    const editing = hit?.type === "leg" ? "copy" : "grab";
    this.#stage.canvas.style.cursor = hit && this.#app.editable ? editing : hit?.type === "point" ? "pointer" : "";
    this.#app.refresh();
  }

  #onContextMenu(event: MouseEvent): void {
    // A long touch asks for the menu too, and must not delete. On macOS, Ctrl makes the left button the right.
    if (event.button !== 2 && !(event.ctrlKey && this.pressed)) return;
    // Once a menu is open the button's release never arrives.
    this.#down.clear();
    this.cancel();
    const hit = this.#hitAt(this.#stage.locate(event));
    if (!this.#app.editable || hit?.type !== "point") return;
    event.preventDefault();
    this.#hover(undefined);
    this.#app.store.edit(removePoint(this.#app.store.spider, hit.point));
  }
}
