import { getEventListeners } from "node:events";
import { expose } from "comlink";
import { afterEach, expect, test } from "vitest";
import { WorkerPool } from "./pool.ts";

const pools = [];
afterEach(() => {
  for (const pool of pools.splice(0)) pool.close();
});

/** A pool of stand-in workers. A job is a word: "hang" never ends, "die" kills its worker, "faint" only the first, and "throw" throws. */
function poolOf(size) {
  const log = [];
  const spawn = (onDeath) => {
    const { port1, port2 } = new MessageChannel();
    const run = (job) => {
      log.push(job);
      if (job === "throw") throw new Error("It gave up.");
      const dies = job === "die" || (job === "faint" && !log.includes("terminate"));
      if (dies) onDeath("out of memory.");
      return job === "hang" || dies ? new Promise(() => {}) : `${job} done`;
    };
    expose({ open: (table) => void log.push(`open ${table}`), run }, port2);
    return { endpoint: port1, terminate: () => log.push("terminate") && port1.close() };
  };
  const pool = new WorkerPool(spawn, "table", { workers: size });
  pools.push(pool);
  const run = (job, { signal = new AbortController().signal, timeout = 60 } = {}) =>
    pool.run(job, { signal, timeout });
  return { run, log, count: (entry) => log.filter((each) => each === entry).length };
}

test("starts workers only when needed, and sends each the table once", async () => {
  const { run, count } = poolOf(2);
  await run("first");
  expect(count("open table")).toBe(1);
  expect(await Promise.all(["a", "b", "c", "d"].map((job) => run(job)))).toEqual([
    "a done",
    "b done",
    "c done",
    "d done",
  ]);
  expect(count("open table")).toBe(2);
});

test("it listens to a signal only while a job has it", async () => {
  const { run } = poolOf(1);
  const control = new AbortController();
  await Promise.allSettled([run("a", control), run("throw", control)]);
  expect(getEventListeners(control.signal, "abort")).toEqual([]);
  const [done, hanging] = [run("b", control), run("hang", control)];
  await done;
  control.abort(new Error("Cancelled."));
  await expect(hanging).rejects.toThrow("Cancelled.");
});

test("a job that throws keeps its worker", async () => {
  const { run, log } = poolOf(1);
  await expect(run("throw")).rejects.toThrow("It gave up.");
  await run("next");
  expect(log).toEqual(["open table", "throw", "next"]);
});

test.each([
  ["hang", 1, "It ran out of time: one fit took more than 0.2 s."],
  ["die", 2, "Its worker stopped twice: out of memory."],
])("a worker told to %s is replaced, and the queue goes on", async (job, tries, message) => {
  const { run, log } = poolOf(1);
  const [failed, next] = await Promise.allSettled([run(job, { timeout: 0.2 }), run("next")]);
  expect([failed.reason.message, next.value]).toEqual([message, "next done"]);
  const eachTry = Array(tries).fill(["open table", job, "terminate"]).flat();
  expect(log).toEqual([...eachTry, "open table", "next"]);
});

test("a dead worker's job is done again, before those that wait", async () => {
  const { run, log } = poolOf(1);
  expect(await Promise.all([run("faint"), run("next")])).toEqual(["faint done", "next done"]);
  expect(log).toEqual(["open table", "faint", "terminate", "open table", "faint", "next"]);
});

test("cancelling ends the busy worker and drops the waiting jobs, but not another's", async () => {
  const { run, log } = poolOf(1);
  const cancelling = new AbortController();
  const outcomes = Promise.allSettled([run("hang", cancelling), run("dropped", cancelling), run("other")]);
  await expect.poll(() => log).toContain("hang");
  cancelling.abort();
  expect((await outcomes).map(({ status }) => status)).toEqual(["rejected", "rejected", "fulfilled"]);
  expect(log).toEqual(["open table", "hang", "terminate", "open table", "other"]);
});
