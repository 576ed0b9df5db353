import type { Course } from "../../src/experiment/lessons/course.ts";
import { type Client, connect } from "./client.ts";

export function startLessonsWorker(): Client<Course> {
  return connect(new Worker(new URL("./lessons.worker.ts", import.meta.url), { type: "module" }));
}
