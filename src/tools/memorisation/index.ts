import { defineTool } from "../define-tool.ts";

export const memorisation = defineTool({
  name: "memorisation",
  screen: {
    label: "Memorisation",
    purpose: "Check if a language model can recite your file",
    group: "For your table",
    needsTable: true,
    load: async () => (await import("./ui/memorisation-screen.tsx")).MemorisationScreen,
  },
  languageModelUses: { memorisation: "Shows whether it knows your file by heart." },
  tableService: async () => (await import("./service.ts")).MemorisationService,
});
