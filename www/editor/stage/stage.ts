// The canvas, its camera, and what the pointer is over.
import { legName, type Spider } from "../model/spider.js";
import type { Place } from "../model/types.js";
import { buildScene, type Cursor } from "../scene/build.js";
import { fit, Layout, type Camera, type Viewport } from "../scene/layout/layout.js";
import type { Picture } from "../scene/picture.js";
import type { XY } from "../scene/layout/segments.js";
import type { Scene } from "../scene/shapes.js";
import { pointAt } from "../state/edits.js";
import type { App } from "../state/app.js";
import { describePoint, number } from "../model/words.js";
import { positionAt, type Hit } from "./hit.js";
import { Animator } from "./animator.js";

export class Stage {
  readonly canvas = document.createElement("canvas");
  hover?: Hit;
  /** While true the camera holds still, so that what is being dragged stays under the pointer. */
  dragging = false;
  picture?: Picture;
  readonly #app: App;
  readonly #animator = new Animator(this.canvas, () => this.#app.refresh());
  #viewport: Viewport = { width: 0, height: 0, magnify: 1 };
  #camera?: Camera;
  /** The reader has zoomed or panned, so the camera is theirs. */
  #steered = false;
  #fittedTo?: { drawing: number; viewport: Viewport; subject?: Spider };
  #layout?: Layout;
  /** The drawing that the picture shows. An answer can trail the store. */
  #drawing = 0;
  /** What the last frame of a drag was drawn from. */
  #heldOn?: unknown[];

  constructor(app: App) {
    this.#app = app;
    this.canvas.tabIndex = 0;
    this.canvas.setAttribute("role", "application");
    this.canvas.setAttribute(
      "aria-label",
      "Spider. Arrow keys choose legs and points. Press question mark for all keys.",
    );
  }

  /** The current spider as it lies on screen; undefined while the widget is hidden. */
  get layout(): Layout | undefined {
    return this.#camera && this.#layoutOf(this.#app.store.spider);
  }

  /** Undoes any CSS scaling of the host. */
  locate({ clientX, clientY }: { clientX: number; clientY: number }): XY {
    const box = this.canvas.getBoundingClientRect();
    return [
      ((clientX - box.left) * this.#viewport.width) / box.width,
      ((clientY - box.top) * this.#viewport.height) / box.height,
    ];
  }

  fit(): void {
    this.#fittedTo = undefined;
    this.#steered = false;
    this.#app.refresh();
  }

  pan(right: number, down: number): void {
    if (this.#camera) this.#steer({ ...this.#camera, x: this.#camera.x + right, y: this.#camera.y + down });
  }

  zoom(factor: number, [x, y]: XY = [this.#viewport.width / 2, this.#viewport.height / 2]): void {
    const camera = this.#camera;
    if (!camera) return;
    const fitted = fit(this.picture?.fit ?? this.#app.store.spider, this.#viewport).scale;
    const scale = Math.max(Math.min(fitted / 50, camera.scale), Math.min(fitted * 1e9, 1e300, camera.scale * factor));
    const by = scale / camera.scale;
    this.#steer({ ...camera, x: x + (camera.x - x) * by, y: y + (camera.y - y) * by, scale });
  }

  /** Pans, if need be, so that a place can be seen: by default, that of the selected point. */
  reveal(place?: Place): void {
    const { selection, spider } = this.#app.store;
    const { width, height } = this.#viewport;
    if (selection?.kind) place ??= { leg: selection.leg, x: pointAt(spider, selection).x };
    if (!place || !this.#steered || !this.layout) return;
    const [x, y] = this.layout.rays[place.leg].place(place.x);
    if (x < 10 || y < 10 || x > width - 10 || y > height - 10) this.pan(width / 2 - x, height / 2 - y);
  }

  draw(picture: Picture): void {
    const { store, live, palette } = this.#app;
    const { clientWidth: width, clientHeight: height } = this.canvas;
    this.picture = picture;
    if (width === 0 || height === 0) return this.#animator.clear();
    const magnify = store.view.present ? Math.max(1, Math.min(2, height / 400, width / 600)) : 1;
    const old = this.#viewport;
    if (width !== old.width || height !== old.height || magnify !== old.magnify)
      this.#viewport = { width, height, magnify };
    this.#aim();
    if (picture.spider !== live.shown?.spider || picture.spider === store.spider) this.#drawing = store.drawing;
    // While the answer trails a drag, the picture is the last one, and the solver can use the time.
    const before = this.#heldOn;
    this.#heldOn = this.dragging ? [picture.spider, picture.grouping, this.#camera, this.#viewport] : undefined;
    if (before && this.#heldOn?.every((part, index) => part === before[index]) && !this.#animator.moving) return;
    this.#animator.show(() => {
      const layout = this.#layoutOf(picture.spider);
      const scene = buildScene(picture, layout, palette, store.view.ticks, this.#cursor(picture));
      return { picture, layout, palette, scene, drawing: this.#drawing, held: this.dragging };
    });
  }

  /** The picture as it is now, without the editor's handles. */
  snapshot(): Scene {
    return buildScene(
      this.picture!,
      this.#layoutOf(this.picture!.spider),
      this.#app.palette,
      this.#app.store.view.ticks,
    );
  }

  #layoutOf(spider: Picture["spider"]): Layout {
    const known = this.#layout;
    if (known?.spider.legs === spider.legs && known.camera === this.#camera && known.viewport === this.#viewport)
      return known;
    return (this.#layout = new Layout(spider, this.#camera!, this.#viewport));
  }

  #steer(camera: Camera): void {
    this.#camera = camera;
    this.#steered = true;
    this.#app.refresh();
  }

  /** Fits a new drawing or a new size. After an edit it refits only if a leg no longer fits. */
  #aim(): void {
    const { spider, drawing } = this.#app.store;
    const viewport = this.#viewport;
    const subject = this.picture!.fit;
    const same = this.#fittedTo?.drawing === drawing && this.#fittedTo.subject === subject;
    if (!same) this.#steered = false;
    else if (this.#steered || this.dragging) return;
    const outside = ([x, y]: XY): boolean => x < 0 || y < 0 || x > viewport.width || y > viewport.height;
    const unchanged = same && this.#fittedTo!.viewport === viewport;
    if (unchanged && !this.layout!.rays.some((ray) => outside(ray.at(ray.tip)))) return;
    const camera = fit(subject ?? spider, viewport);
    // Another camera object would cut short a transition.
    if (JSON.stringify(camera) !== JSON.stringify(this.#camera)) this.#camera = camera;
    this.#fittedTo = { drawing, viewport, subject };
  }

  #cursor(picture: Picture): Cursor {
    const { store, editable } = this.#app;
    const { spider } = picture.isPreview ? store : picture;
    const { selection } = store;
    const cursor: Cursor = { editable: editable && !store.view.present, held: this.dragging };
    // The picture can trail the store by a frame, and may not have the newest leg yet.
    if (selection && spider.legs[selection.leg]) {
      if (!selection.kind) cursor.selectedLeg = selection.leg;
      else {
        const x = spider.legs[selection.leg][selection.kind].x[selection.index];
        if (x !== undefined) cursor.selected = { leg: selection.leg, x };
      }
    }
    const hover = this.hover;
    const fork = spider.legs[cursor.selectedLeg ?? -1]?.from;
    const onLeg = ({ leg, x }: Place): string => `${number(x)} on ${legName(spider, leg).slice(0, 28)}`;
    if (this.dragging && cursor.selected) cursor.hovered = { ...cursor.selected, text: number(cursor.selected.x) };
    else if (this.dragging && fork) cursor.hovered = { ...fork, text: onLeg(fork) };
    else if (hover?.type === "point" && hover.point.index < spider.legs[hover.point.leg]?.[hover.point.kind].x.length) {
      const point = pointAt(spider, hover.point);
      cursor.hovered = { leg: hover.point.leg, x: point.x, text: describePoint(hover.point.kind, point) };
    } else if (hover?.type === "leg" && editable && spider.legs[hover.leg]) {
      const x = positionAt(this.#layoutOf(spider), hover.along, store.view.snap);
      cursor.hovered = { leg: hover.leg, x, ghost: store.tool, text: onLeg({ leg: hover.leg, x }) };
    }
    return cursor;
  }
}
