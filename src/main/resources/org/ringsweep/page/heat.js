// The angular spectrum as an image.

/** Even in lightness from black to pale yellow, so that it also reads in grey. */
const STOPS = [[6, 8, 16], [30, 18, 72], [84, 24, 116], [142, 38, 116], [200, 62, 96], [240, 110, 66], [252, 176, 74], [252, 246, 184]];
const STEPS_PER_DB = 4;
const ZOOM = 4;

const COLOURS = new Uint32Array(
  Uint8ClampedArray.from({ length: 4 * 256 }, (_, byte) => {
    const channel = byte % 4;
    const place = ((byte >> 2) / 256) * (STOPS.length - 1);
    const [low, high] = STOPS.slice(Math.floor(place));
    return channel === 3 ? 255 : low[channel] + (place % 1) * (high[channel] - low[channel]);
  }).buffer,
);

function put(canvas, pixels, width) {
  const image = new ImageData(new Uint8ClampedArray(pixels.buffer), width);
  if (canvas.width !== width || canvas.height !== image.height) Object.assign(canvas, { width, height: image.height });
  canvas.getContext("2d").putImageData(image, 0, 0);
}

export const drawScale = (canvas) => put(canvas, COLOURS, COLOURS.length);

export class Heat {
  constructor({ rows, columns, cells }) {
    Object.assign(this, { rows, columns, cells: Uint8Array.from(atob(cells), (cell) => cell.charCodeAt(0)) });
  }

  /** Interpolated. Rows are centred in their bands of zenith; columns start at azimuth 0 and wrap. */
  decibels(azimuthDeg, zenithDeg) {
    const { rows, columns, cells } = this;
    const row = Math.min(rows - 1, Math.max(0, (zenithDeg / 180) * rows - 0.5));
    const column = (azimuthDeg / 360) * columns;
    const down = row - Math.floor(row);
    const across = column - Math.floor(column);
    const upper = Math.floor(row) * columns;
    const lower = Math.ceil(row) * columns;
    const left = Math.floor(column) % columns;
    const right = (left + 1) % columns;
    const above = cells[upper + left] + across * (cells[upper + right] - cells[upper + left]);
    const below = cells[lower + left] + across * (cells[lower + right] - cells[lower + left]);
    return -(above + down * (below - above)) / STEPS_PER_DB;
  }

  draw(canvas, rangeDb) {
    const width = ZOOM * this.columns;
    const height = ZOOM * this.rows;
    const pixels = new Uint32Array(width * height);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const share = 1 + this.decibels((360 * (x + 0.5)) / width, (180 * (y + 0.5)) / height) / rangeDb;
        pixels[y * width + x] = COLOURS[Math.max(0, Math.round(255 * share))];
      }
    }
    put(canvas, pixels, width);
  }
}
