import { z } from "zod";
import { emptyLlmReport } from "../../automl/llm-report.ts";
import type { RunResult } from "../../automl/result.ts";
import { TASK_KINDS } from "../../ml/target.ts";

/** Unlike zod's own, it admits NaN and the infinities. */
export const anyNumber = z.custom<number>((value) => typeof value === "number");
export const anyObject = z.object({});
const numberOrNull = anyNumber.nullable();

export const foldScoresSchema = z.object({ mean: anyNumber, std: anyNumber, folds: z.array(numberOrNull) });

export const rowSchema = z.object({
  id: z.string(),
  model: z.string(),
  params: anyObject,
  status: z.enum(["ok", "failed", "skipped"]),
  mean: numberOrNull,
  std: numberOrNull,
  metrics: z.record(z.string(), foldScoresSchema),
  details: z.record(z.string(), anyNumber),
  reason: z.string().optional(),
  tuned: foldScoresSchema.optional(),
});

/** What every stored result has. A field added later belongs in `DEFAULTS`, not here. */
export const storedResultSchema = z.object({
  status: z.enum(["finished", "cancelled"]),
  target: z.string(),
  task: z.enum(TASK_KINDS),
  problem: z.string(),
  classes: z.array(z.string()),
  metric: z.string(),
  higherIsBetter: z.boolean(),
  secondaryMetric: z.string(),
  validation: z.object({ scheme: z.string(), folds: z.int() }),
  rows: z.object({ total: z.int(), unlabelled: z.int(), train: z.int(), holdout: z.int() }),
  columns: z.array(z.object({ column: z.string(), used: z.boolean() })),
  leaderboard: z.array(rowSchema),
  selection: z.object({ rows: z.array(z.object({ id: z.string() })) }),
  best: z
    .object({ id: z.string(), model: z.string(), params: anyObject, mean: anyNumber, std: anyNumber })
    .nullable(),
  holdout: z
    .object({
      score: numberOrNull,
      low: numberOrNull,
      high: numberOrNull,
      metrics: anyObject,
      looks: z.int(),
    })
    .nullable(),
  verdict: z.object({ kind: z.enum(["better", "no-better", "unknown"]), sentence: z.string() }).nullable(),
  fits: z.object({ made: z.int(), reused: z.int() }),
  seconds: anyNumber,
});

/** The default for a field that a stored result lacks. Each field that is added to `RunResult` needs a line here. */
const DEFAULTS = {
  ties: null,
  similarity: null,
  portfolio: [],
  tuning: [],
  ensemble: null,
  benchmark: null,
  budget: null,
  warnings: [],
  notices: [],
  diagnosis: [],
  checks: [],
  signals: null,
  summary: "",
  llm: emptyLlmReport(),
} satisfies Omit<RunResult, keyof typeof storedResultSchema.shape>;

export function completeResult(stored: RunResult): RunResult {
  return { ...DEFAULTS, ...stored };
}
