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

/** The leaderboard row on the Inspect screen, and what is shown of it. Without a row, it is the winner. */
export const useInspected = create<{ id?: string; topic: Topic }>(() => ({ topic: "performance" }));
