import {
  type Advice,
  type Diagnosis,
  type Finding,
  KIND_TITLES,
  severeLeaks,
} from "../../../automl/diagnosis.ts";
import { quote } from "../../../format/index.ts";
import { withFlagHint } from "../../flags.ts";

const MAX_ADVICE = 2;

function describeAdvice({ text, action }: Advice): string {
  const { drop, addModels, set = {} } = action?.change ?? {};
  const hasParams = addModels?.some(({ params }) => Object.keys(params).length > 0);
  const setting = drop ? "drop" : addModels ? (hasParams ? "config" : "models") : Object.keys(set)[0];
  // These two are on unless a flag turns them off.
  if (set.tune || set.ensemble) return `${text} (Run without --no-${setting}.)`;
  return withFlagHint({ message: text, setting });
}

function describeFinding({ kind, severity, confidence, evidence, advice }: Finding): string[] {
  return [
    `  ${KIND_TITLES[kind]} (${severity} severity, confidence ${confidence.toFixed(2)}): ${evidence}`,
    ...advice.slice(0, MAX_ADVICE).map((each, at) => `    ${at + 1}. ${describeAdvice(each)}`),
  ];
}

export function describeDiagnosis({ diagnosis, checks, signals }: Diagnosis): string[] {
  if (!signals && diagnosis.length === 0) return [];
  const unknown = checks
    .filter(({ outcome }) => outcome === "not_enough_evidence")
    .map(({ kind }) => KIND_TITLES[kind].toLowerCase());
  const leaks = severeLeaks(diagnosis);
  const leaking = [...new Set(leaks.flatMap(({ columns }) => columns))].map(quote).join(", ");
  return [
    ...(leaks.length > 0
      ? [
          `Do not trust this score: the answer seems to leak into the data${leaking && ` through ${leaking}`}.`,
        ]
      : []),
    "",
    diagnosis.length > 0 ? "Diagnosis:" : "Diagnosis: nothing found.",
    ...diagnosis.flatMap(describeFinding),
    ...(unknown.length > 0 ? [`  Not enough evidence on: ${unknown.join(", ")}.`] : []),
  ];
}
