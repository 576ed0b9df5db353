// The page's screens and tools. The entry point registers them, so that the rest of the page imports neither.
import type { ComponentType } from "react";
import type { Embedding, RowsFile } from "../../llm/embeddings/embedding-columns.ts";
import type { ModelInfo } from "../../model/file/index.ts";
import type { EndedRun } from "./run.ts";
import type { Workspace } from "./workspace.ts";

/** The core's own screens, to which any code may link. */
export type Screen =
  | "start"
  | "data"
  | "setup"
  | "leaderboard"
  | "predict"
  | "inspect"
  | "diagnosis"
  | "tuning"
  | "ensemble"
  | "export"
  | "features"
  | "experiments"
  | "language-model";

export const MENU_GROUPS = ["After a run", "For your table", "Without a table", "This browser"] as const;

export type ComponentLoader<Props> = () => Promise<ComponentType<Props>>;

type ComponentSource<Props> = { component: ComponentType<Props> } | { load: ComponentLoader<Props> };

export type ScreenDefinition = {
  label: string;
  /** Shown in the menu, and on the screen itself while it lacks its table. */
  purpose?: string;
  /** A screen without one is a step of the main job, and stands in the bar. */
  group?: (typeof MENU_GROUPS)[number];
  /** Within its group, a higher one comes later. The default is 0. */
  order?: number;
  /** The text of a link to it from Start. */
  startLink?: string;
} & (
  | ({ needsTable: true } & ComponentSource<{ workspace: Workspace }>)
  | ({ needsTable?: false } & ComponentSource<object>)
);

export type NamedScreen = ScreenDefinition & { name: string };

/** The places on the core's screens where a tool may put a card, and the props that the card gets. */
export interface SlotProps {
  /** On Setup, while a language model is on. */
  setupAdvice: { workspace: Workspace };
  /** Under the Leaderboard's summary, while a language model is on. */
  runSummary: { ended: EndedRun };
  /** On Diagnosis, while a language model is on. */
  hypotheses: { ended: EndedRun };
  /** On Predict, for a model that was trained on embeddings. */
  embeddings: { info: ModelInfo };
}

export type Cards = { [Slot in keyof SlotProps]?: ComponentLoader<SlotProps[Slot]> };

/** What a tool adds to the page. */
export interface PageTool {
  /** Also the address of its screen. */
  name: string;
  screen?: ScreenDefinition;
  cards?: Cards;
  /** What it does with a language model, by the name of the screen where it does so. */
  languageModelUses?: Record<string, string>;
  /** Before a prediction, adds an embedding that the model was trained on to the new rows. */
  embedRows?(rows: RowsFile, embedding: Embedding): Promise<RowsFile>;
  /** For "Delete all" on the storage card. */
  deleteStoredData?(): Promise<void>;
}

export const registry: { screens: readonly NamedScreen[]; tools: readonly PageTool[] } = {
  screens: [],
  tools: [],
};

export function register(coreScreens: Record<Screen, ScreenDefinition>, tools: readonly PageTool[]): void {
  registry.tools = tools;
  registry.screens = [
    ...Object.entries(coreScreens).map(([name, screen]) => ({ ...screen, name })),
    ...tools.flatMap(({ name, screen }) => (screen ? { ...screen, name } : [])),
  ].sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
}

export function screenNamed(name: string): NamedScreen {
  const screen = registry.screens.find((each) => each.name === name);
  if (!screen) throw new Error(`There is no screen "${name}".`);
  return screen;
}
