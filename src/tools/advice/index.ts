import { defineTool } from "../define-tool.ts";

export const advice = defineTool({
  name: "advice",
  cards: {
    setupAdvice: async () => (await import("./ui/suggested-changes.tsx")).SuggestedChanges,
    runSummary: async () => (await import("./ui/model-summary.tsx")).ModelSummary,
    hypotheses: async () => (await import("./ui/model-hypotheses.tsx")).ModelHypotheses,
  },
  languageModelUses: {
    setup: "Advises on the settings.",
    leaderboard: "Sums up a run.",
    tuning: "Proposes what to search.",
    diagnosis: "Suggests causes and remedies.",
  },
  tableService: async () => (await import("./service.ts")).AdviceService,
  adviser: async () => (await import("./engine/adviser.ts")).LlmAdviser,
});
