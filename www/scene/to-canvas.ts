import { FONT, type Scene } from "./shapes.js";

/** Paints the scene over the whole canvas, with `density` device pixels for each of its own. */
export function paintCanvas(canvas: HTMLCanvasElement, scene: Scene, density: number): void {
  const [width, height] = [scene.width, scene.height].map((size) => Math.max(1, Math.round(size * density)));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d")!;
  context.setTransform(width / scene.width, 0, 0, height / scene.height, 0, 0);
  context.fillStyle = scene.background;
  context.fillRect(0, 0, scene.width, scene.height);
  Object.assign(context, { lineCap: "round", lineJoin: "round", textAlign: "center" });
  let font = "";
  for (const shape of scene.shapes) {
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
      context.setLineDash(shape.dash ? [shape.dash, shape.dash] : []);
      context.stroke();
    }
  }
}
