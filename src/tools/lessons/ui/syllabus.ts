import { viewAddress } from "../../../ui/store/view-address.ts";
import type { LessonName } from "../engine/course.ts";

export const SYLLABUS: Record<LessonName, { title: string; teaser: string }> = {
  baselines: {
    title: "Baselines and cross-validation",
    teaser: "A model is right 80% of the time. Is that any good, and would it happen again?",
  },
  overfitting: {
    title: "Overfitting",
    teaser: "Watch a model learn a pattern, and then go on to learn the accidents by heart.",
  },
  leakage: {
    title: "Leakage",
    teaser: "A model aces every test and is useless on its first day. Find the column to blame.",
  },
  imbalance: {
    title: "Imbalance and thresholds",
    teaser: "Catch rare card fraud, where doing nothing at all is right nearly every time.",
  },
  tuning: {
    title: "What tuning and pruning buy",
    teaser: "Search for a model's best settings, and then find them with far less work.",
  },
};

export const LESSON_NAMES = Object.keys(SYLLABUS) as LessonName[];

export const lessonAddress = (name: LessonName): string => viewAddress("lessons", name);
