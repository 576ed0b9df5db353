// The column encoders as graph nodes. Each turns one input vector into that column's features.

import { capitalised, DAY_MS } from "../../format/index.ts";
import { sequence } from "../../math/arrays.ts";
import { cos } from "../../math/elementary.ts";
import type { EncoderName, TextEncoderName } from "../../ml/features/encoders/index.ts";
import { type Levels, MISSING, UNSEEN } from "../../ml/features/encoders/levels.ts";
import { matchLabels } from "../../ml/target-column.ts";
import type { Graph, Tensor } from "./graph.ts";

const BOOLEAN_LABELS = ["true", "false", "yes", "no"];

/** ONNX has no portable way to fold case, so the usual other spellings are listed. */
function spellingsOf(label: string): string[] {
  const lower = label.toLowerCase();
  return [label, lower, label.toUpperCase(), capitalised(lower)];
}

/** For each row, the index of its label among the levels, offset so that UNSEEN is 0. */
function levelIndices(graph: Graph, input: Tensor, { levels }: Levels): Tensor {
  const spellings = [...new Set([...levels, ...BOOLEAN_LABELS].flatMap(spellingsOf))];
  const indices = matchLabels(spellings, levels);
  const known = [...spellings.keys()].filter((at) => indices[at] >= 0 && spellings[at] !== "");
  const slots = graph.op("LabelEncoder", [input], {
    keys_strings: { strings: ["", ...known.map((at) => spellings[at])] },
    values_int64s: { ints: [MISSING, ...known.map((at) => indices[at])].map((index) => index - UNSEEN) },
    default_int64: 0,
  });
  return graph.asColumn(slots);
}

function ordinalCodes(graph: Graph, input: Tensor, state: Levels): Tensor {
  const values = graph.doubles([Number.NaN, Number.NaN, ...state.levels.keys()]);
  return graph.gather(values, levelIndices(graph, input, state));
}

const HOUR_MS = 3_600_000n;
/** The calendar, weekdays included, repeats after this many days: 400 years. */
const ERA_DAYS = 146_097n;
/** Days to 1970 from a Wednesday 1 March that starts an era. It precedes every date, so integer division floors. */
const DAYS_TO_1970 = 719_468n + 700n * ERA_DAYS;
const PERIODS = { month: 12, day: 0, weekday: 7, hour: 24 };

type CalendarPart = keyof typeof PERIODS;

/** By Howard Hinnant's civil_from_days, in which a year starts in March. */
function calendarPart(graph: Graph, times: Tensor, part: CalendarPart): Tensor {
  const rest = (x: Tensor, divisor: bigint): Tensor => graph.op("Mod", [x, divisor]);
  const whole = graph.cast(graph.where(graph.isNotNaN(times), times, 0), "int64");
  const hours = graph.div(graph.add(whole, DAYS_TO_1970 * 24n * HOUR_MS), HOUR_MS);
  if (part === "hour") return rest(hours, 24n);
  const ofEra = rest(graph.div(hours, 24n), ERA_DAYS);
  if (part === "weekday") return rest(graph.add(ofEra, 2n), 7n);
  const leaps = (x: Tensor, [usual, skipped]: bigint[]): Tensor =>
    graph.sub(graph.div(x, usual), graph.div(x, skipped));
  const leapDays = graph.add(leaps(ofEra, [1460n, 36_524n]), graph.div(ofEra, ERA_DAYS - 1n));
  const year = graph.div(graph.sub(ofEra, leapDays), 365n);
  const ofYear = graph.sub(ofEra, graph.add(graph.mul(year, 365n), leaps(year, [4n, 100n])));
  const fromMarch = graph.div(graph.add(graph.mul(ofYear, 5n), 2n), 153n);
  if (part === "month") return graph.add(rest(graph.add(fromMarch, 2n), 12n), 1n);
  return graph.add(graph.sub(ofYear, graph.div(graph.add(graph.mul(fromMarch, 153n), 2n), 5n)), 1n);
}

function dateParts(
  graph: Graph,
  input: Tensor,
  { parts, cyclic }: { parts: (CalendarPart | "days")[]; cyclic: boolean },
): Tensor {
  const times = graph.asColumn(input);
  const features = parts.flatMap((part) => {
    if (part === "days") return [graph.div(times, DAY_MS)];
    const [values, period] = [calendarPart(graph, times, part), PERIODS[part]];
    if (!cyclic || period === 0) return [graph.cast(values, "double")];
    return [0, 0.25].map((shift) => {
      const wave = Array.from(sequence(period + 1), (value) => cos(2 * Math.PI * (value / period - shift)));
      return graph.gather(graph.doubles(wave), values);
    });
  });
  return graph.where(graph.isNotNaN(times), graph.hstack(features), Number.NaN);
}

interface EncoderWriter {
  write(graph: Graph, input: Tensor, state: unknown): Tensor;
}

export const ENCODER_WRITERS: Record<Exclude<EncoderName, TextEncoderName>, EncoderWriter> = {
  number: { write: (graph, input) => graph.asColumn(input) },
  date: { write: dateParts },
  ordinal: { write: ordinalCodes },
  native: { write: ordinalCodes },
  onehot: {
    write(graph, input, state: Levels & { flagged: number[] }) {
      const slots = graph.integers(state.flagged.map((index) => index - UNSEEN));
      return graph.cast(graph.op("Equal", [levelIndices(graph, input, state), slots]), "double");
    },
  },
  target: {
    write(graph, input, state: Levels & { effects: Float64Array[] }) {
      const slots = levelIndices(graph, input, state);
      return graph.hstack(state.effects.map((effect) => graph.gather(graph.doubles(effect), slots)));
    },
  },
};
