import { create } from "zustand";
import { withStorage } from "../../../ui/store/web-storage.ts";
import type { LessonName } from "../engine/course.ts";

interface LessonProgress {
  /** From 0. */
  step: number;
  isDone: boolean;
}

type Progress = Partial<Record<LessonName, LessonProgress>>;

/** Each version of the format has its own key, so an older copy of the app never overwrites a newer one's. */
const STORAGE_KEY = "tabfit-lessons-v1";

function readProgress(): Progress | undefined {
  return withStorage("localStorage", (storage) => {
    const entries: [string, Partial<LessonProgress> | null][] = Object.entries(
      JSON.parse(storage.getItem(STORAGE_KEY) ?? "{}"),
    );
    return Object.fromEntries(
      entries.filter(([, entry]) => Number.isInteger(entry?.step) && typeof entry?.isDone === "boolean"),
    );
  });
}

export const useProgress = create<Progress>(() => readProgress() ?? {});

export function saveProgress(lesson: LessonName, change: Partial<LessonProgress>): void {
  const entry = { step: 0, isDone: false, ...useProgress.getState()[lesson], ...change };
  // Another tab may have gone on with another lesson.
  const progress = { ...useProgress.getState(), ...readProgress(), [lesson]: entry };
  withStorage("localStorage", (storage) => storage.setItem(STORAGE_KEY, JSON.stringify(progress)));
  useProgress.setState({ [lesson]: entry });
}

export function forgetProgress(): void {
  withStorage("localStorage", (storage) => storage.removeItem(STORAGE_KEY));
  useProgress.setState({}, true);
}
