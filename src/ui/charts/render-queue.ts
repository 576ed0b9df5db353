// Charts that appear together would be drawn in one long task, so they take turns.

/** How near the window, in pixels, a chart is as good as in sight. */
const MARGIN = 300;
/** How long nothing must have changed before charts out of sight are drawn, for printing and for searching the page. */
const CALM_MILLISECONDS = 300;
const LOOK_AGAIN_MILLISECONDS = 50;

const waiting: { element?: Element; begin(): void }[] = [];
let lastAsked = 0;

function isInSight(element: Element): boolean {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > -MARGIN && top < innerHeight + MARGIN;
}

function serve(): void {
  const urgent = waiting.findIndex(({ element }) => !element || isInSight(element));
  if (urgent < 0 && performance.now() - lastAsked < CALM_MILLISECONDS) {
    setTimeout(serve, LOOK_AGAIN_MILLISECONDS);
    return;
  }
  waiting.splice(Math.max(0, urgent), 1)[0].begin();
  if (waiting.length > 0) setTimeout(serve);
}

/**
 * Resolves in a task of its own: soon, unless `element` is out of sight. A later call for the same element takes this
 * one's place and resolves it at once, so that a chart that keeps changing does not lengthen the queue.
 */
export function scheduleRender(element?: Element): Promise<void> {
  lastAsked = performance.now();
  if (waiting.length === 0) setTimeout(serve);
  return new Promise((begin) => {
    const earlier = element && waiting.find((turn) => turn.element === element);
    if (!earlier) return void waiting.push({ element, begin });
    earlier.begin();
    earlier.begin = begin;
  });
}
