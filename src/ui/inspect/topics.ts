export const TOPIC_LABELS = {
  performance: "Performance",
  mistakes: "Mistakes",
  learning: "Learning",
  columns: "Columns",
  structure: "Structure",
  "what-if": "What if",
} as const;
export type Topic = keyof typeof TOPIC_LABELS;
