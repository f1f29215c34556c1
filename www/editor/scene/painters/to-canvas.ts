// The painter for the screen and for PNG.
import type { Damage } from "./damage.js";
import { FONT, type Scene } from "../shapes.js";

/** Paints with `density` device pixels for each of the scene's. Given `damage`, only what has changed. */
export function paintCanvas(canvas: HTMLCanvasElement, scene: Scene, density: number, damage?: Damage): void {
  const [width, height] = [scene.width, scene.height].map((size) => Math.max(1, Math.round(size * density)));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const { box, shapes } = damage?.next(scene, density) ?? { shapes: scene.shapes };
  if (box && box[0] >= box[2]) return;
  const context = canvas.getContext("2d")!;
  context.save();
  if (box) {
    // Whole device pixels, or the edge of the repainted part would show.
    const [left, top, right, bottom] = box.map((edge) => Math.round(edge * density));
    context.beginPath();
    context.rect(left, top, right - left, bottom - top);
    context.clip();
  }
  context.setTransform(width / scene.width, 0, 0, height / scene.height, 0, 0);
  context.fillStyle = scene.background;
  context.fillRect(0, 0, scene.width, scene.height);
  Object.assign(context, { lineCap: "round", lineJoin: "round", textAlign: "center" });
  let font = "";
  let opacity: number | undefined;
  let dash: number | undefined;
  for (const shape of shapes) {
    if (opacity !== shape.opacity) context.globalAlpha = shape.opacity ?? 1;
    opacity = shape.opacity;
    if (shape.fill) context.fillStyle = shape.fill;
    if (shape.type === "text") {
      const wanted = `${shape.bold ? 600 : 400} ${shape.size}px ${FONT}`;
      if (font !== wanted) context.font = font = wanted;
      context.fillText(shape.text, shape.x, shape.y + 0.36 * shape.size);
      continue;
    }
    context.beginPath();
    if (shape.type === "circle") context.arc(shape.x, shape.y, shape.radius, 0, 2 * Math.PI);
    for (const line of shape.type === "path" ? shape.lines : []) {
      context.moveTo(line[0], line[1]);
      for (let at = 2; at < line.length; at += 2) context.lineTo(line[at], line[at + 1]);
      // Filling closes lines anyway, and closePath slows down with the size of the path.
      if (shape.fill && shape.stroke) context.closePath();
    }
    if (shape.fill) context.fill();
    if (shape.stroke) {
      context.strokeStyle = shape.stroke;
      context.lineWidth = shape.width ?? 1;
      if (dash !== shape.dash) context.setLineDash(shape.dash ? [shape.dash, shape.dash] : []);
      dash = shape.dash;
      context.stroke();
    }
  }
  context.restore();
}
