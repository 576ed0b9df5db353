import { defineTool } from "../define-tool.ts";

export const simulator = defineTool({
  name: "simulator",
  screen: {
    label: "Simulator",
    purpose: "Make up a table whose truth is known",
    group: "Without a table",
    load: async () => (await import("./ui/simulator-screen.tsx")).SimulatorScreen,
  },
  workerService: async () => (await import("./worker-service.ts")).SimulatorService,
  commands: async () => (await import("./cli/command.ts")).addSimulate,
});
