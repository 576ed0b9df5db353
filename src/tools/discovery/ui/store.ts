// Outside the screen, so that the work goes on while the user is elsewhere.
import { create } from "zustand";
import { isSavingOn } from "../../../ui/store/saving.ts";
import type { ChosenFile } from "../engine/folders.ts";
import type { Collection, FrameOptions } from "../engine/items.ts";
import type { FillJob } from "../engine/output.ts";
import type { ProposalOptions } from "../engine/propose.ts";
import { normaliseFeature, type SchemaFeature } from "../engine/schema.ts";
import { deleteStoredWork, ITEM_ROLES, type ItemRole, readStoredWork, storeFeatures } from "./database.ts";

export type ItemSource = { shown?: string[] } & (
  | { kind: "table"; tableId: number; labelColumn?: string }
  | { kind: "files"; files: ChosenFile[]; isRowAnItem: boolean }
);

/** The items to learn from, or the new ones. */
interface RoleState {
  source?: ItemSource;
  collection?: Collection;
  isReading?: boolean;
  /** It keeps its own items and features, so that changing either loses no values. */
  job?: FillJob;
}

export interface DiscoverySettings extends FrameOptions {
  maxItems: number;
  concurrency: number;
}

interface Discovery extends Record<ItemRole, RoleState> {
  settings: DiscoverySettings;
  proposal: ProposalOptions;
  features: SchemaFeature[];
  /** The features that a proposal or a file replaced, for undo. */
  replaced?: SchemaFeature[];
  proposalNotice?: string;
  activeTask?: { on: ItemRole | "proposal"; done: number; total: number; cancel(): void };
  storageNotice?: string;
}

const INITIAL_STATE: Discovery = {
  training: {},
  new: {},
  settings: { maxItems: 500, seed: 0, frames: 4, side: 512, concurrency: 1 },
  proposal: { isJoint: true, examples: 10, features: 8, focus: "" },
  features: [],
};

export const useDiscovery = create<Discovery>(() => INITIAL_STATE);

export function updateRole(role: ItemRole, changes: RoleState): void {
  useDiscovery.setState((state) => ({ [role]: { ...state[role], ...changes } }));
}

export const frameOptionsOf = ({ seed, frames, side }: FrameOptions): FrameOptions => ({
  seed,
  frames,
  side,
});

export const areSameFeatures = (a: readonly SchemaFeature[], b: readonly SchemaFeature[]): boolean =>
  JSON.stringify(a.map(normaliseFeature)) === JSON.stringify(b.map(normaliseFeature));

/** Writes only if the user has saving on. A failure loses only the stored copy. */
export function saveIfEnabled(write: () => Promise<unknown>): void {
  if (!isSavingOn()) return;
  write().catch(() =>
    useDiscovery.setState({
      storageNotice:
        "This browser's storage is full or unavailable, so a reload would lose this work. Download the values and the schema to keep them.",
    }),
  );
}

export function setSchemaFeatures(features: SchemaFeature[], replaced?: SchemaFeature[]): void {
  useDiscovery.setState({
    features,
    replaced: replaced?.length ? replaced : undefined,
    proposalNotice: undefined,
  });
  saveIfEnabled(() => storeFeatures(features));
}

/** Puts back the items, features and settings of a job, so that it can be resumed. */
export function restoreJobInputs(role: ItemRole, { collection, features, framing }: FillJob): void {
  const { settings, features: edited, [role]: side } = useDiscovery.getState();
  if (side.collection !== collection) updateRole(role, { collection, source: undefined, isReading: false });
  if (!areSameFeatures(features, edited)) setSchemaFeatures(features, edited);
  useDiscovery.setState({ settings: { ...settings, ...framing } });
}

export async function deleteWork(): Promise<void> {
  useDiscovery.getState().activeTask?.cancel();
  await deleteStoredWork();
  useDiscovery.setState(INITIAL_STATE, true);
}

async function restore(): Promise<void> {
  const { features, jobs } = await readStoredWork();
  // Work that the user has begun meanwhile takes precedence.
  if (useDiscovery.getState() !== INITIAL_STATE) return;
  const last = jobs.training ?? jobs.new;
  useDiscovery.setState({
    features: features ?? last?.features ?? [],
    settings: { ...INITIAL_STATE.settings, ...last?.framing },
  });
  for (const role of ITEM_ROLES) updateRole(role, { job: jobs[role], collection: jobs[role]?.collection });
}

restore().catch(() =>
  useDiscovery.setState({ storageNotice: "Earlier work could not be read from this browser's storage." }),
);
