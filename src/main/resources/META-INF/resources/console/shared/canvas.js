export const FONT = 'Inter, system-ui, -apple-system, "Segoe UI", Roboto, sans-serif';
export const INK = "#0f172a";
export const RED = "#c81e1e";
export const AMBER = "#b45309";
export const GREY = "#94a3b8";

/**
 * Clears a canvas and gives it a size in CSS pixels, at the screen's own resolution.
 * @param {HTMLCanvasElement} canvas
 * @param {number} width
 * @param {number} height
 */
export function blank(canvas, width, height) {
  const ratio = devicePixelRatio;
  const [across, down] = [Math.round(width * ratio), Math.round(height * ratio)];
  if (canvas.width !== across || canvas.height !== down) {
    canvas.width = across;
    canvas.height = down;
    canvas.style.width = `${width}px`;
    canvas.style.height = `${height}px`;
  }
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.setTransform(ratio, 0, 0, ratio, 0, 0);
  pen.clearRect(0, 0, width, height);
  return pen;
}

/**
 * Diagonal stripes, which tell an area apart without its color.
 * @param {CanvasRenderingContext2D} pen
 * @param {string} color
 */
export function stripes(pen, color, size = 8) {
  const tile = Object.assign(document.createElement("canvas"), { width: size, height: size });
  const brush = /** @type {CanvasRenderingContext2D} */ (tile.getContext("2d"));
  brush.strokeStyle = color;
  brush.lineWidth = 1.5;
  brush.stroke(new Path2D(`M0 ${size}L${size} 0M-1 1L1 -1M${size - 1} ${size + 1}l2 -2`));
  return pen.createPattern(tile, "repeat") ?? color;
}
