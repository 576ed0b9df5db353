// Every tab holds this lock while it works, so that an update can wait for them all.
const WORK_LOCK = "tabfit work";

export function holdUpdates<Outcome>(work: Promise<Outcome>): Promise<Outcome> {
  // The caller hears of a failure. Where locks are refused, so are service workers.
  navigator.locks?.request(WORK_LOCK, { mode: "shared" }, () => work).catch(() => {});
  return work;
}

export async function isAnyTabWorking(): Promise<boolean> {
  const { held = [], pending = [] } = await navigator.locks.query();
  return [...held, ...pending].some(({ name }) => name === WORK_LOCK);
}
