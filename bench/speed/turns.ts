import { median } from "../../src/math/statistics.ts";
import { shown } from "../report.ts";
import type { Timing } from "./in-chromium.ts";

export const turnsOr = (usual: number): number => Number(process.env.BENCH_TURNS ?? usual);

export type Runner = () => Timing | Promise<Timing>;

export interface Standing {
  name: string;
  seconds: number;
  /** The first runner's time over this one's, turn by turn. */
  ratio: number;
  score: number;
  megabytes: number;
}

/** Medians. The runners alternate, so that a slow spell of the machine falls on all alike. */
export async function takeTurns(runners: Runner[], turns: number): Promise<Standing[]> {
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

export const VERSUS = ["Work", "Peer", "Tabfit, s", "Peer, s", "Ratio", "Tabfit's score", "Peer's score"];

/** A row under `VERSUS` for each peer. */
export const versus = (work: string, [ours, ...peers]: Standing[]): string[][] =>
  peers.map(({ name, seconds, ratio, score }) => [
    work,
    name,
    shown(ours.seconds, 2),
    shown(seconds, 2),
    shown(ratio, ratio < 0.05 ? 4 : 2),
    shown(ours.score, 4),
    shown(score, 4),
  ]);
