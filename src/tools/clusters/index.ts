import { defineTool } from "../define-tool.ts";

export const clusters = defineTool({
  name: "clusters",
  screen: {
    label: "Text clusters",
    purpose: "Find the themes in a text column",
    group: "For your table",
    needsTable: true,
    load: async () => (await import("./ui/clusters-screen.tsx")).ClustersScreen,
  },
  cards: { embeddings: async () => (await import("./ui/needed-embeddings.tsx")).NeededEmbeddings },
  languageModelUses: { clusters: "Names the clusters." },
  embedRows: async (rows, embedding) => (await import("./ui/embed-rows.ts")).embedRows(rows, embedding),
  tableService: async () => (await import("./service.ts")).ClustersService,
  workerService: async () => (await import("./worker-service.ts")).EmbeddingsService,
});
