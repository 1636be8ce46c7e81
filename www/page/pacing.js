// When the stage asks for a frame, and how much of its work each frame does.

/** Results that stream in are redrawn only this often. Running statistics, and words in a drag, half as often. */
const PARTIAL_EVERY_MS = 250;
/** For its first second, a new view shows them sooner, since its cards are blank until then. */
const OPENING_MS = 1000;
const OPENING_EVERY_MS = 60;
const FRAME_MS = 17;
/** In a drag, figures rest for this many times as long as they took to draw, so that the pointer is followed. */
const DRAG_REST = 7;
const LONGEST_DRAG_REST_MS = 350;
/**
 * An animation's frames are this many times as far apart as they take, down to 15 a second. With the
 * browser's painting, which takes twice as long again, that keeps it to a tenth of the thread.
 */
const ANIMATION_REST = 32;
const LONGEST_REST_MS = 3.5 * FRAME_MS;
/** Short enough that edits so far apart still count as one drag. */
const LONGEST_EDIT_REST_MS = 150;

/**
 * Spaces out a costly edit in a drag, as figures are spaced out. The last one asked for is never lost.
 * @param {() => void} edit
 */
export function rested(edit) {
  let [isOwed, due] = [false, 0];
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  function finish() {
    if (!isOwed) return;
    isOwed = false;
    clearTimeout(timer);
    const start = performance.now();
    edit();
    due = start + Math.min(LONGEST_EDIT_REST_MS, (1 + DRAG_REST) * (performance.now() - start));
  }
  return {
    finish,
    /** @param {boolean} mayWait */
    ask(mayWait) {
      isOwed = true;
      clearTimeout(timer);
      const wait = mayWait ? due - performance.now() : 0;
      if (wait > 0) timer = setTimeout(finish, wait);
      else finish();
    },
  };
}

export class Pacing {
  #isRequested = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #nextStep;
  #lastFrame = 0;
  #lastRefresh = -Infinity;
  #opened = -Infinity;
  #nextDrawing = 0;
  /** A running mean, so that the pace is even. */
  #rest = 0;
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
   * Ends a frame of an animation, and lets the browser rest at least until a step is due.
   * @param {number} seconds From the start of this frame.
   */
  requestAfter(seconds) {
    const taken = performance.now() - this.#lastFrame;
    this.#rest += (Math.min(ANIMATION_REST * taken, 2 * LONGEST_REST_MS) - this.#rest) / 10;
    const wait = Math.max(1000 * seconds, Math.min(this.#rest, LONGEST_REST_MS)) - taken;
    clearTimeout(this.#nextStep);
    if (wait > FRAME_MS / 2) this.#nextStep = setTimeout(() => this.request(), Math.ceil(wait));
    else this.request();
  }

  /** Whether this frame has used up its time. */
  get isLate() {
    return performance.now() - this.#lastFrame > FRAME_MS;
  }

  noteNewView() {
    this.#opened = performance.now();
  }

  /** Makes the next frame bring everything up to date. */
  refreshSoon() {
    this.#lastRefresh = -Infinity;
  }

  /**
   * Whether this frame is to bring up to date what is not urgent: unfinished results, captions and tables.
   * @param {boolean} isStreaming Whether results are coming in, and no drag competes with them.
   */
  takeRefresh(isStreaming) {
    const streaming = this.#lastFrame - this.#opened < OPENING_MS ? OPENING_EVERY_MS : PARTIAL_EVERY_MS;
    const isDue = this.#lastFrame - this.#lastRefresh > (isStreaming ? streaming : 2 * PARTIAL_EVERY_MS);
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
    this.#nextDrawing = start + Math.min(LONGEST_DRAG_REST_MS, (1 + DRAG_REST) * (performance.now() - start));
  }
}
