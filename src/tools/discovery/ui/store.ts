// Outside the screen, so that the work goes on while the user is elsewhere.
import { create } from "zustand";
import { isSavingOn } from "../../../ui/store/saving.ts";
import type { ChosenFile } from "../engine/folders.ts";
import type { Collection, Framing } from "../engine/items.ts";
import type { Job } from "../engine/output.ts";
import type { Wish } from "../engine/propose.ts";
import { type Feature, tidied } from "../engine/schema.ts";
import { deleteStoredWork, ROLES, type Role, readStoredWork, storeFeatures } from "./stored-work.ts";

export type Source = { shown?: string[] } & (
  | { kind: "table"; tableId: number; labelColumn?: string }
  | { kind: "files"; files: ChosenFile[]; isRowAnItem: boolean }
);

/** The items to learn from, or the new ones. */
export interface Side {
  source?: Source;
  collection?: Collection;
  isReading?: boolean;
  /** It keeps its own items and features, so that changing either loses no values. */
  job?: Job;
}

export interface Settings extends Framing {
  most: number;
  atOnce: number;
}

interface Discovery extends Record<Role, Side> {
  settings: Settings;
  wish: Wish;
  features: Feature[];
  /** Those that a proposal or a file took the place of. */
  replaced?: Feature[];
  proposalNotice?: string;
  working?: { on: Role | "proposal"; done: number; total: number; cancel(): void };
  storageNotice?: string;
}

const FRESH: Discovery = {
  training: {},
  new: {},
  settings: { most: 500, seed: 0, frames: 4, side: 512, atOnce: 1 },
  wish: { isJoint: true, examples: 10, features: 8, focus: "" },
  features: [],
};

export const useDiscovery = create<Discovery>(() => FRESH);

export function changeSide(role: Role, changes: Side): void {
  useDiscovery.setState((state) => ({ [role]: { ...state[role], ...changes } }));
}

export const framingOf = ({ seed, frames, side }: Framing): Framing => ({ seed, frames, side });

export const areSameFeatures = (a: readonly Feature[], b: readonly Feature[]): boolean =>
  JSON.stringify(a.map(tidied)) === JSON.stringify(b.map(tidied));

/** Writes only if the user lets this browser keep things. A failure costs nothing but the copy. */
export function keep(write: () => Promise<unknown>): void {
  if (!isSavingOn()) return;
  write().catch(() =>
    useDiscovery.setState({
      storageNotice:
        "This browser's storage is full or unavailable, so a reload would lose this work. Download the values and the schema to keep them.",
    }),
  );
}

export function setFeatures(features: Feature[], replaced?: Feature[]): void {
  useDiscovery.setState({
    features,
    replaced: replaced?.length ? replaced : undefined,
    proposalNotice: undefined,
  });
  keep(() => storeFeatures(features));
}

/** Puts back the items, features and settings of a job, so that it can be resumed. */
export function returnTo(role: Role, { collection, features, framing }: Job): void {
  const { settings, features: edited, [role]: side } = useDiscovery.getState();
  if (side.collection !== collection) changeSide(role, { collection, source: undefined, isReading: false });
  if (!areSameFeatures(features, edited)) setFeatures(features, edited);
  useDiscovery.setState({ settings: { ...settings, ...framing } });
}

export async function forgetWork(): Promise<void> {
  useDiscovery.getState().working?.cancel();
  await deleteStoredWork();
  useDiscovery.setState(FRESH, true);
}

async function restore(): Promise<void> {
  const { features, jobs } = await readStoredWork();
  // Whatever the user has begun meanwhile comes first.
  if (useDiscovery.getState() !== FRESH) return;
  const last = jobs.training ?? jobs.new;
  useDiscovery.setState({
    features: features ?? last?.features ?? [],
    settings: { ...FRESH.settings, ...last?.framing },
  });
  for (const role of ROLES) changeSide(role, { job: jobs[role], collection: jobs[role]?.collection });
}

restore().catch(() =>
  useDiscovery.setState({ storageNotice: "Earlier work could not be read from this browser's storage." }),
);
