// Every tab holds this lock while it works, so that an update can wait for them all.
const WORK_LOCK = "tabfit work";

export function holdUpdates<Result>(work: Promise<Result>): Promise<Result> {
  // The caller handles a rejection. A browser that refuses locks has no service worker, and so no updates.
  navigator.locks?.request(WORK_LOCK, { mode: "shared" }, () => work).catch(() => {});
  return work;
}

export async function isAnyTabWorking(): Promise<boolean> {
  const { held = [], pending = [] } = await navigator.locks.query();
  return [...held, ...pending].some(({ name }) => name === WORK_LOCK);
}
