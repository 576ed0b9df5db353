// The table worker's further services. Each loads when it is first called.
export const PARTS = {
  inspection: async () => (await import("./inspection-service.ts")).InspectionService,
  keeping: async () => (await import("./refit-service.ts")).RefitService,
  artefacts: async () => (await import("./artefacts-service.ts")).ArtefactsService,
  portable: async () => (await import("./portable-service.ts")).PortableService,
  advice: async () => (await import("../../tools/advice/service.ts")).AdviceService,
  features: async () => (await import("./features-service.ts")).FeaturesService,
  clusters: async () => (await import("../../tools/clusters/service.ts")).ClustersService,
  discovery: async () => (await import("../../tools/discovery/service.ts")).DiscoveryService,
  memorisation: async () => (await import("../../tools/memorisation/service.ts")).MemorisationService,
};

export type Parts = { [Name in keyof typeof PARTS]: InstanceType<Awaited<ReturnType<(typeof PARTS)[Name]>>> };
