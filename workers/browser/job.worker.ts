import { expose } from "comlink";
import { JobService } from "../../src/workbench/services/job-service.ts";

/** Holds a lock for as long as this worker lives, and tells its spawner which. */
const watched = new Promise<void>((resolve) => {
  if (!navigator.locks) return resolve();
  const lifeLock = `tabfit worker ${crypto.randomUUID()}`;
  navigator.locks
    .request(lifeLock, () => {
      postMessage({ lifeLock });
      resolve();
      return new Promise(() => {});
    })
    .catch(() => resolve());
});

class WatchedJobService extends JobService {
  override async open(...given: Parameters<JobService["open"]>): Promise<void> {
    await watched;
    return super.open(...given);
  }
}

expose(new WatchedJobService());
