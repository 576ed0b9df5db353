import { create } from "zustand";
import { withStorage } from "../../../ui/store/web-storage.ts";
import type { LessonName } from "../engine/course.ts";

interface Place {
  /** From 0. */
  step: number;
  isDone: boolean;
}

type Progress = Partial<Record<LessonName, Place>>;

/** Each version of the format has a key of its own, so an older copy of the app never spoils a newer one's. */
const STORAGE_KEY = "tabfit-lessons-v1";

function stored(): Progress | undefined {
  return withStorage("localStorage", (storage) => {
    const places: [string, Partial<Place> | null][] = Object.entries(
      JSON.parse(storage.getItem(STORAGE_KEY) ?? "{}"),
    );
    return Object.fromEntries(
      places.filter(([, place]) => Number.isInteger(place?.step) && typeof place?.isDone === "boolean"),
    );
  });
}

export const useProgress = create<Progress>(() => stored() ?? {});

export function saveProgress(lesson: LessonName, change: Partial<Place>): void {
  const place = { step: 0, isDone: false, ...useProgress.getState()[lesson], ...change };
  // Another tab may have gone on with another lesson.
  const progress = { ...useProgress.getState(), ...stored(), [lesson]: place };
  withStorage("localStorage", (storage) => storage.setItem(STORAGE_KEY, JSON.stringify(progress)));
  useProgress.setState({ [lesson]: place });
}

export function forgetProgress(): void {
  withStorage("localStorage", (storage) => storage.removeItem(STORAGE_KEY));
  useProgress.setState({}, true);
}
