import { useEffect } from "react";
import { showView, useViewAddress } from "../../../ui/store/view-address.ts";
import type { LessonName } from "../engine/course.ts";
import { saveProgress, useProgress } from "./progress.ts";

/** The step in the address, from 0. An address without one leads to the step that the student last saw. */
export function useStep(lesson: LessonName, count: number): [at: number, go: (step: number) => void] {
  const view = useViewAddress("lessons");
  const stored = useProgress((progress) => progress[lesson]?.step ?? 0);
  const [named, number] = view.split("/");
  const requested = Number.parseInt(number, 10) - 1;
  const at = Math.max(0, Math.min(Number.isNaN(requested) ? stored : requested, count - 1));
  const viewOf = (step: number): string => `${lesson}/${step + 1}`;
  useEffect(() => {
    // The address changes a moment before the lesson is taken off the screen.
    if (named !== lesson) return;
    // Writes the step into the address, so that Back returns to this step and not to the latest.
    if (view !== viewOf(at)) showView("lessons", viewOf(at), "replaceState");
    if (at !== stored) saveProgress(lesson, { step: at });
  });
  return [at, (step) => showView("lessons", viewOf(step))];
}
