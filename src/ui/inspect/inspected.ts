import { create } from "zustand";

export const TOPIC_LABELS = {
  performance: "Performance",
  mistakes: "Mistakes",
  learning: "Learning",
  columns: "Columns",
  structure: "Structure",
  "what-if": "What if",
} as const;
export type Topic = keyof typeof TOPIC_LABELS;

/** The leaderboard row on the Inspect screen. Without one, it is the winner. */
export const useInspected = create<{ id?: string }>(() => ({}));
