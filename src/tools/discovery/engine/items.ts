// The items to describe. Prompts are built from an item's `content` alone. Items, collections and frame options are
// stored in IndexedDB, so their field names are fixed.

import type { Picture } from "../../../llm/language-model.ts";
import { deriveSeed, Random } from "../../../math/random.ts";

export const MAX_ITEMS = 5000;
export const MAX_FRAMES = 8;
/** Leaves room in `CONTEXT_TOKENS` for the schema and the reply. */
export const MAX_ITEM_TOKENS = 1500;

export interface TextContent {
  kind: "text";
  text: string;
  tokens: number;
  isCut: boolean;
}

interface MediaContent {
  kind: "image" | "video";
  blob: Blob;
}

export type ItemContent = TextContent | MediaContent;

export interface Item {
  file: string;
  /** Its class. A new item has none. */
  label?: string;
  content: ItemContent;
}

export interface Collection {
  name: string;
  items: Item[];
  /** How many there were before sampling. */
  found: number;
  notices: string[];
  /** For items from tables: all the columns, and those that the model reads. */
  columns?: { all: string[]; shown: string[] };
  labelColumn?: string;
  /** False where a whole table is one item. */
  isRowAnItem?: boolean;
}

export interface ItemSampling {
  maxItems: number;
  seed: number;
}

export interface FrameOptions {
  seed: number;
  frames: number;
  /** The longer side of a picture, in pixels. */
  side: number;
}

/** Decoding needs a browser, so the page provides it. */
export type MediaRenderer = (
  media: MediaContent,
  framing: FrameOptions,
  signal: AbortSignal,
) => Promise<Picture[]>;

/** Samples indices below `count` without replacement, in a random order. */
export function sampleIndices(count: number, { maxItems, seed }: ItemSampling, purpose: string): number[] {
  const random = new Random(deriveSeed(seed, "discovery", purpose));
  const indices = new Set<number>();
  while (indices.size < Math.min(maxItems, count)) indices.add(random.below(count));
  return [...indices];
}

/** Stratified sampling of a video: one random time in each equal part, in order. */
export function frameTimes(seconds: number, { frames, seed }: FrameOptions): number[] {
  const random = new Random(deriveSeed(seed, "discovery", "frames"));
  return Array.from({ length: frames }, (_, at) => ((at + random.uniform()) / frames) * seconds);
}
