import { defineTool } from "../define-tool.ts";

export const discovery = defineTool({
  name: "discovery",
  screen: {
    label: "Discovery",
    purpose: "Build a table from texts, images or videos",
    group: "Without a table",
    load: async () => (await import("./ui/discovery-screen.tsx")).DiscoveryScreen,
  },
  languageModelUses: { discovery: "Turns texts and pictures into features." },
  deleteStoredData: async () => (await import("./ui/store.ts")).deleteWork(),
  tableService: async () => (await import("./service.ts")).DiscoveryService,
  workerService: async () => (await import("./worker-service.ts")).FoldersService,
});
