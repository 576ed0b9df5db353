// One line for each tool. Only entry points import this list.
export { advice } from "./advice/index.ts";
export { clusters } from "./clusters/index.ts";
export type { Tool } from "./define-tool.ts";
export { discovery } from "./discovery/index.ts";
export { lessons } from "./lessons/index.ts";
export { memorisation } from "./memorisation/index.ts";
export { simulator } from "./simulator/index.ts";
