/** The table worker's own services that load on first use. Tools add theirs through `tableService`. */
export const CORE_SERVICES = {
  inspection: async () => (await import("./inspection-service.ts")).InspectionService,
  refit: async () => (await import("./refit-service.ts")).RefitService,
  artefacts: async () => (await import("./artefacts-service.ts")).ArtefactsService,
  portable: async () => (await import("./portable-service.ts")).PortableService,
  features: async () => (await import("./features-service.ts")).FeaturesService,
};

export type CoreServices = {
  [Name in keyof typeof CORE_SERVICES]: InstanceType<Awaited<ReturnType<(typeof CORE_SERVICES)[Name]>>>;
};
