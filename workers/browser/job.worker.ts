import { expose } from "comlink";
import { JobService } from "../../src/workbench/services/job-service.ts";

/** A Web Lock held for as long as this worker lives. Its release tells spawn.ts that the worker has died. */
const lockHeld = new Promise<void>((resolve) => {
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

class LockHoldingJobService extends JobService {
  override async open(...given: Parameters<JobService["open"]>): Promise<void> {
    await lockHeld;
    return super.open(...given);
  }
}

expose(new LockHoldingJobService());
