// Charts that appear together would block the page in one long task, so each is drawn in its own, visible ones first.
// The constants are rules of thumb.

/** A chart within this many pixels of the viewport counts as visible. */
const VIEWPORT_MARGIN = 300;
/** Off-screen charts are drawn too, for printing and find-in-page, but only after this long without a request. */
const IDLE_MILLISECONDS = 300;
const POLL_MILLISECONDS = 50;

const queue: { element?: Element; resolve(): void }[] = [];
let lastRequestTime = 0;

function isNearViewport(element: Element): boolean {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > -VIEWPORT_MARGIN && top < innerHeight + VIEWPORT_MARGIN;
}

function runNext(): void {
  const visible = queue.findIndex(({ element }) => !element || isNearViewport(element));
  if (visible < 0 && performance.now() - lastRequestTime < IDLE_MILLISECONDS) {
    setTimeout(runNext, POLL_MILLISECONDS);
    return;
  }
  queue.splice(Math.max(0, visible), 1)[0].resolve();
  if (queue.length > 0) setTimeout(runNext);
}

/**
 * Resolves in a task of its own: soon, unless `element` is off screen. A later call for the same element replaces this
 * one and resolves it at once, so that a chart that keeps changing does not lengthen the queue.
 */
export function scheduleRender(element?: Element): Promise<void> {
  lastRequestTime = performance.now();
  if (queue.length === 0) setTimeout(runNext);
  return new Promise((resolve) => {
    const earlier = element && queue.find((request) => request.element === element);
    if (!earlier) return void queue.push({ element, resolve });
    earlier.resolve();
    earlier.resolve = resolve;
  });
}
