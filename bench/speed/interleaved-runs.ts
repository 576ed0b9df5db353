import { median } from "../../src/math/statistics.ts";
import { toFixed } from "../report.ts";
import type { Timing } from "./in-chromium.ts";

export const repetitions = (usual: number): number => Number(process.env.BENCH_TURNS ?? usual);

export type Runner = () => Timing | Promise<Timing>;

export interface MedianTiming {
  name: string;
  seconds: number;
  /** The first runner's time over this one's, turn by turn. */
  ratio: number;
  score: number;
  megabytes: number;
}

/** Medians. The runners alternate, so that a busy machine slows them all equally. */
export async function runInterleaved(runners: Runner[], turns: number): Promise<MedianTiming[]> {
  const timings: Timing[][] = runners.map(() => []);
  for (let turn = 0; turn < turns; turn++) {
    for (const [at, runner] of runners.entries()) timings[at].push(await runner());
  }
  return timings.map((own) => {
    const medianOf = (of: (timing: Timing, turn: number) => number | undefined): number =>
      median(own.map((timing, turn) => of(timing, turn) ?? Number.NaN));
    return {
      name: own[0].name,
      seconds: medianOf(({ seconds }) => seconds),
      ratio: medianOf(({ seconds }, turn) => timings[0][turn].seconds / seconds),
      score: medianOf(({ score }) => score),
      megabytes: medianOf(({ megabytes }) => megabytes),
    };
  });
}

export const COMPARISON_HEADER = [
  "Work",
  "Peer",
  "Tabfit, s",
  "Peer, s",
  "Ratio",
  "Tabfit's score",
  "Peer's score",
];

/** A row under `COMPARISON_HEADER` for each peer. */
export const comparisonRows = (work: string, [ours, ...peers]: MedianTiming[]): string[][] =>
  peers.map(({ name, seconds, ratio, score }) => [
    work,
    name,
    toFixed(ours.seconds, 2),
    toFixed(seconds, 2),
    toFixed(ratio, ratio < 0.05 ? 4 : 2),
    toFixed(ours.score, 4),
    toFixed(score, 4),
  ]);
