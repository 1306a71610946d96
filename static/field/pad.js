/** A canvas to sign on with a finger or a pen. */

/** In the canvas's pixels. Less ink than this is a brush of the hand. */
const SHORTEST_SIGNATURE = 80;

export class Pad {
  #ink = 0;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
    this.pen = Object.assign(canvas.getContext("2d"), { lineWidth: 4, lineCap: "round", fillStyle: "#fff" });
    /** Where each finger last was, so that a resting hand draws no line to the pen. @type {Map<number, number[]>} */
    const last = new Map();
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      last.set(event.pointerId, this.#place(event));
    };
    canvas.onpointermove = (event) => {
      if (!last.has(event.pointerId)) return;
      const to = this.#place(event);
      this.#line(last.get(event.pointerId), to);
      last.set(event.pointerId, to);
    };
    canvas.onpointerup = canvas.onpointercancel = (event) => last.delete(event.pointerId);
    this.clear();
  }

  get isSigned() {
    return this.#ink >= SHORTEST_SIGNATURE;
  }

  clear() {
    this.pen.fillRect(0, 0, this.canvas.width, this.canvas.height);
    this.#ink = 0;
  }

  /** @returns {Promise<Blob | null>} */
  picture() {
    return new Promise((resolve) => this.canvas.toBlob(resolve));
  }

  /** @param {PointerEvent} event */
  #place({ offsetX, offsetY }) {
    const { width, height, clientWidth, clientHeight } = this.canvas;
    return [(offsetX * width) / clientWidth, (offsetY * height) / clientHeight];
  }

  /** @param {number[]} from @param {number[]} to */
  #line([x0, y0], [x1, y1]) {
    this.pen.beginPath();
    this.pen.moveTo(x0, y0);
    this.pen.lineTo(x1, y1);
    this.pen.stroke();
    this.#ink += Math.hypot(x1 - x0, y1 - y0);
  }
}
