// From one input, a vector, to that column's features.

import { DAY_MS } from "../../format/dates.ts";
import { sequence } from "../../math/arrays.ts";
import { cos } from "../../math/elementary.ts";
import type { EncoderName, TextEncoderName } from "../../ml/features/encoders/index.ts";
import { type Levels, MISSING, UNSEEN } from "../../ml/features/encoders/levels.ts";
import { matchLabels } from "../../ml/target-column.ts";
import { isPresent } from "./arithmetic.ts";
import type { Graph, Value } from "./graph.ts";

const TRUTH_WORDS = ["true", "false", "yes", "no"];

/** ONNX has no portable way to fold case, so the usual other spellings are listed. */
function spellingsOf(label: string): string[] {
  const lower = label.toLowerCase();
  return [label, lower, label.toUpperCase(), lower.replace(/^./u, (first) => first.toUpperCase())];
}

/** For each row, its label's place among the levels, counted from UNSEEN. */
function slotsOf(graph: Graph, input: Value, { levels }: Levels): Value {
  const spellings = [...new Set([...levels, ...TRUTH_WORDS].flatMap(spellingsOf))];
  const places = matchLabels(spellings, levels);
  const known = [...spellings.keys()].filter((at) => places[at] >= 0 && spellings[at] !== "");
  const slots = graph.op("LabelEncoder", [input], {
    keys_strings: { strings: ["", ...known.map((at) => spellings[at])] },
    values_int64s: { ints: [MISSING, ...known.map((at) => places[at])].map((place) => place - UNSEEN) },
    default_int64: 0,
  });
  return graph.asColumn(slots);
}

function numbered(graph: Graph, input: Value, state: Levels): Value {
  const values = graph.doubles([Number.NaN, Number.NaN, ...state.levels.keys()]);
  return graph.lookUp(values, slotsOf(graph, input, state));
}

const HOUR_MS = 3_600_000n;
/** The calendar, weekdays included, repeats after this many days: 400 years. */
const ERA_DAYS = 146_097n;
/** From a Wednesday 1 March that begins an era to 1970. It precedes every date, so division rounds down. */
const DAYS_TO_1970 = 719_468n + 700n * ERA_DAYS;
const PERIODS = { month: 12, day: 0, weekday: 7, hour: 24 };

type CalendarPart = keyof typeof PERIODS;

/** By Howard Hinnant's civil_from_days, in which a year starts in March. */
function calendarPart(graph: Graph, times: Value, part: CalendarPart): Value {
  const rest = (x: Value, divisor: bigint): Value => graph.op("Mod", [x, divisor]);
  const whole = graph.cast(graph.where(isPresent(graph, times), times, 0), "int64");
  const hours = graph.div(graph.add(whole, DAYS_TO_1970 * 24n * HOUR_MS), HOUR_MS);
  if (part === "hour") return rest(hours, 24n);
  const ofEra = rest(graph.div(hours, 24n), ERA_DAYS);
  if (part === "weekday") return rest(graph.add(ofEra, 2n), 7n);
  const leaps = (x: Value, [usual, skipped]: bigint[]): Value =>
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
  input: Value,
  { parts, cyclic }: { parts: (CalendarPart | "days")[]; cyclic: boolean },
): Value {
  const times = graph.asColumn(input);
  const features = parts.flatMap((part) => {
    if (part === "days") return [graph.div(times, DAY_MS)];
    const [values, period] = [calendarPart(graph, times, part), PERIODS[part]];
    if (!cyclic || period === 0) return [graph.cast(values, "double")];
    return [0, 0.25].map((shift) => {
      const wave = Array.from(sequence(period + 1), (value) => cos(2 * Math.PI * (value / period - shift)));
      return graph.lookUp(graph.doubles(wave), values);
    });
  });
  return graph.where(isPresent(graph, times), graph.sideBySide(features), Number.NaN);
}

interface EncoderWriter {
  write(graph: Graph, input: Value, state: unknown): Value;
}

export const ENCODER_WRITERS: Record<Exclude<EncoderName, TextEncoderName>, EncoderWriter> = {
  number: { write: (graph, input) => graph.asColumn(input) },
  date: { write: dateParts },
  ordinal: { write: numbered },
  native: { write: numbered },
  onehot: {
    write(graph, input, state: Levels & { flagged: number[] }) {
      const slots = graph.integers(state.flagged.map((place) => place - UNSEEN));
      const flags = graph.op("Equal", [slotsOf(graph, input, state), slots]);
      return graph.cast(flags, "double");
    },
  },
  target: {
    write(graph, input, state: Levels & { effects: Float64Array[] }) {
      const slots = slotsOf(graph, input, state);
      const features = state.effects.map((effect) => graph.lookUp(graph.doubles(effect), slots));
      return graph.sideBySide(features);
    },
  },
};
