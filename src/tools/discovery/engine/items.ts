// What is described, one request each. Prompts are written from an item's `content` alone.

import type { Picture } from "../../../llm/language-model.ts";
import { deriveSeed, Random } from "../../../math/random.ts";

export const MAX_ITEMS = 5000;
export const MAX_FRAMES = 8;
export const MAX_ITEM_TOKENS = 1500;

export interface TextContent {
  kind: "text";
  text: string;
  tokens: number;
  isCut: boolean;
}

export interface MediaContent {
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
  /** Of items from tables: the columns there are, and those that the model reads. */
  columns?: { all: string[]; shown: string[] };
  labelColumn?: string;
  /** False where a whole table is one item. */
  isRowAnItem?: boolean;
}

export interface ItemSampling {
  most: number;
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

/** Distinct places below `count`, in a random order. */
export function sampleIndices(count: number, { most, seed }: ItemSampling, purpose: string): number[] {
  const random = new Random(deriveSeed(seed, "discovery", purpose));
  const places = new Set<number>();
  while (places.size < Math.min(most, count)) places.add(random.below(count));
  return [...places];
}

/** One moment from each equal stretch of a video, in order. */
export function frameTimes(seconds: number, { frames, seed }: FrameOptions): number[] {
  const random = new Random(deriveSeed(seed, "discovery", "frames"));
  return Array.from({ length: frames }, (_, at) => ((at + random.uniform()) / frames) * seconds);
}

/** A square picture by Anthropic's rule. Other providers count differently. */
const PIXELS_A_TOKEN = 750;

export function contentTokens(
  content: ItemContent,
  { frames, side }: FrameOptions,
  textRoom: number,
): number {
  if (content.kind === "text") return Math.min(content.tokens, textRoom);
  return Math.ceil(side ** 2 / PIXELS_A_TOKEN) * (content.kind === "video" ? frames : 1);
}
