// When the stage asks for a frame, and how much of its work each frame does.

/** Results that stream in are redrawn only this often, and running statistics half as often. */
const PARTIAL_EVERY_MS = 250;
const FRAME_MS = 17;
/** In a drag, figures rest for this many times as long as they took to draw, so that the pointer is followed. */
const DRAG_REST = 6;

export class Pacing {
  #isRequested = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #nextStep;
  #lastFrame = 0;
  #lastRefresh = -Infinity;
  #nextDrawing = 0;
  #onFrame;

  /** @param {(seconds: number) => void} onFrame Gets the time since the last frame. */
  constructor(onFrame) {
    this.#onFrame = onFrame;
  }

  request() {
    if (this.#isRequested) return;
    this.#isRequested = true;
    clearTimeout(this.#nextStep);
    requestAnimationFrame(() => {
      // Not the frame's own time: one that a timer asks for may carry that of the frame before.
      const [before, now] = [this.#lastFrame, performance.now()];
      [this.#isRequested, this.#lastFrame] = [false, now];
      this.#onFrame((now - before) / 1000);
    });
  }

  /**
   * Lets the browser rest until a step is due.
   * @param {number} seconds From the start of this frame.
   */
  requestAfter(seconds) {
    const wait = this.#lastFrame + 1000 * seconds - performance.now();
    if (wait > FRAME_MS / 2) this.#nextStep = setTimeout(() => this.request(), Math.ceil(wait));
    else this.request();
  }

  /** Makes the next frame bring everything up to date. */
  refreshSoon() {
    this.#lastRefresh = -Infinity;
  }

  /**
   * Whether this frame is to bring up to date what is not urgent: unfinished results, captions and tables.
   * @param {boolean} isSteady Whether only an animation is changing them.
   */
  takeRefresh(isSteady) {
    const isDue = this.#lastFrame - this.#lastRefresh > PARTIAL_EVERY_MS * (isSteady ? 2 : 1);
    if (isDue) this.#lastRefresh = this.#lastFrame;
    return isDue;
  }

  /**
   * Calls `draw`, unless the figures are resting in a drag.
   * @param {() => void} draw
   * @param {boolean} isDragging
   */
  drawUnlessResting(draw, isDragging) {
    const start = performance.now();
    if (isDragging && start < this.#nextDrawing) return;
    draw();
    this.#nextDrawing = start + Math.min(PARTIAL_EVERY_MS, (1 + DRAG_REST) * (performance.now() - start));
  }
}
