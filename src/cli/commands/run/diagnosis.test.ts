import { expect, test } from "vitest";
import { describeDiagnosis } from "./diagnosis.ts";

test("a severe leak is said first, and advice names its flag", () => {
  const advice = [
    { text: "Leave it out.", action: { label: "", change: { drop: ["z"] } } },
    { text: "Tune.", action: { label: "", change: { set: { tune: true } } } },
  ];
  const finding = {
    kind: "data_leakage",
    severity: "high",
    confidence: 0.9,
    evidence: "It is a copy.",
    columns: ["z"],
    advice,
  };
  const checks = [{ kind: "label_noise", outcome: "not_enough_evidence" }];
  expect(describeDiagnosis({ diagnosis: [finding], checks, signals: null }).filter(Boolean)).toEqual([
    'Do not trust this score: the answer seems to leak into the data through "z".',
    "Diagnosis:",
    "  Data leakage (high severity, confidence 0.90): It is a copy.",
    "    1. Leave it out. (See --drop.)",
    "    2. Tune. (Run without --no-tune.)",
    "  Not enough evidence on: label noise.",
  ]);
});
