// Which leaderboard rows can be saved as models, and under what names. It needs only a result, so the page uses it too.
import type { LeaderboardRow, RunResult } from "./result.ts";
import { BASELINE, SAVED_BENCHMARK } from "./row-names.ts";

/** Best first. A saved benchmark has no recipe to train again. */
export function saveableRows({ leaderboard }: Pick<RunResult, "leaderboard">): LeaderboardRow[] {
  return leaderboard.filter(({ status, model }) => status === "ok" && model !== SAVED_BENCHMARK);
}

/** The first rows of the leaderboard, without the baseline. */
export function topRows(result: Pick<RunResult, "leaderboard">, count: number): LeaderboardRow[] {
  return saveableRows(result)
    .filter(({ model }) => model !== BASELINE)
    .slice(0, count);
}

/** Safe on any file system. The rank distinguishes rows whose names differ only in punctuation. */
export function savedRowFileName({ leaderboard }: Pick<RunResult, "leaderboard">, id: string): string {
  const rank = leaderboard.findIndex((row) => row.id === id) + 1;
  const words = id.match(/[A-Za-z\d]+/g) ?? [];
  return `${[rank, ...words].join("-").slice(0, 80)}.tabfit`;
}
