import { counted, formatScore, quote, quoteSome } from "../../format/index.ts";
import type { CorrelatedPair } from "../../ml/insight/diagnosis/redundancy.ts";
import { leaveOut } from "./advice.ts";
import { type Assessment, clear, confidenceFrom, found, inconclusive, notApplicable } from "./assessment.ts";
import type { Evidence } from "./signals.ts";

const MIN_REDUNDANT_STRENGTH = 0.95;
const MIN_ROWS = 20;
const MAX_QUOTED_PAIRS = 3;

const describePair = ({ columns: [a, b], strength }: CorrelatedPair): string =>
  `${quote(a)} and ${quote(b)} (${formatScore(strength)})`;

/** Greedy selection: a column is redundant if it is paired with a stronger one that is retained. */
function redundantColumns(pairs: readonly CorrelatedPair[], strongestFirst: readonly string[]): string[] {
  const retained = new Set<string>();
  for (const name of strongestFirst) {
    if (
      !pairs.some(({ columns: [a, b] }) => (a === name && retained.has(b)) || (b === name && retained.has(a)))
    )
      retained.add(name);
  }
  return strongestFirst.filter((name) => !retained.has(name));
}

export function assessRedundancy({ survey, pairs: all }: Evidence): Assessment {
  const { columns, usedColumns, target, powers } = survey;
  if (usedColumns < 2) return notApplicable("Only one column is used.");
  if (target.present < MIN_ROWS)
    return inconclusive(`On ${counted(target.present, "row")}, columns can agree by luck.`);
  const scope = columns.length < usedColumns ? ` among the ${columns.length} that were compared` : "";
  const pairs = all.filter(({ strength }) => strength >= MIN_REDUNDANT_STRENGTH);
  if (pairs.length === 0)
    return clear(
      `No two columns${scope} say the same.${all.length > 0 ? ` The closest are ${describePair(all[0])}.` : ""}`,
    );
  const strongestFirst = powers.map(({ column }) => column);
  const spare = redundantColumns(pairs, strongestFirst);
  const more = pairs.length - MAX_QUOTED_PAIRS;
  return found(`${counted(spare.length, "column")} could be left out with little loss.`, {
    severity: spare.length >= 2 && spare.length >= columns.length / 4 ? "medium" : "low",
    confidence: confidenceFrom(pairs[0].strength, MIN_REDUNDANT_STRENGTH, 0.995),
    evidence: `Some columns${scope} say nearly the same in ${counted(target.present, "row")}, where a correlation of 1 means exactly the same: ${pairs.slice(0, MAX_QUOTED_PAIRS).map(describePair).join("; ")}${more > 0 ? `; and ${counted(more, "more pair")}` : ""}.`,
    columns: [...new Set(pairs.flatMap((pair) => pair.columns))],
    figures: { pairs: pairs.length, closest: pairs[0].strength, spareColumns: spare.length },
    advice: [
      { text: `Keep the strongest of each set, and leave out ${quoteSome(spare)}.`, action: leaveOut(spare) },
      { text: "If you keep them, read weights and importances with care: such columns share the credit." },
    ],
  });
}
