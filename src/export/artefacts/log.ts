import type { RunEvent } from "../../automl/events.ts";
import { VERSION } from "../../automl/version.ts";
import type { Artefact, ArtefactSource } from "../artefact.ts";

/** Leaves out the scores for each metric and fold, which are long and are in result.json. */
function detailsOf(event: RunEvent): object {
  if (event.type === "plan") {
    const { columns: _columns, ...plan } = event.plan;
    return { message: event.message, ...plan, models: event.entries.map(({ id }) => id) };
  }
  if (event.type !== "row") return event;
  const { id, status, mean, std, fitSeconds, reason } = event.row;
  return { message: event.message, id, status, mean, std, fitSeconds, reason };
}

function* entriesOf({ events, result, fileName, writtenAt }: ArtefactSource): Iterable<object> {
  let stage = "prepare";
  const entry = (seconds: number, type: string, details: object, isWarning = false): object => ({
    ...{ seconds, level: isWarning ? "warning" : "info", stage, type },
    ...details,
  });
  yield entry(0, "log", { format: "tabfit-log", version: 1, tabfit: VERSION, file: fileName, writtenAt });
  for (const event of events) {
    if (event.type === "stage") stage = event.stage;
    const isWarning = event.type === "warning" || (event.type === "row" && event.row.status === "failed");
    yield entry(event.seconds, event.type, detailsOf(event), isWarning);
  }
  const { seconds, diagnosis, status, best, holdout, fits } = result;
  for (const finding of diagnosis) yield entry(seconds, "finding", finding, finding.severity === "high");
  const { provider, model, calls, promptTokens, completionTokens, totalTokens, fallbackUsed } = result.llm;
  yield entry(
    seconds,
    "llm",
    { provider, model, calls, promptTokens, completionTokens, totalTokens, fallbackUsed },
    fallbackUsed,
  );
  yield entry(seconds, "summary", { status, best, holdout, fits });
}

export const logArtefact: Artefact = {
  name: "log",
  fileName: "log.jsonl",
  title: "Log",
  about: "A line of JSON for each stage, model, trial, warning and finding.",
  write: (source) => [Array.from(entriesOf(source), (entry) => `${JSON.stringify(entry)}\n`).join("")],
};
