// Which artefacts `tabfit run --out` writes, and how much time they may take.
import type { Command } from "commander";
import { InputError } from "../../../data/input-error.ts";
import { noticesOf, notWritten } from "../../../export/archive.ts";
import type { Artefact, ArtefactSource, FileChunks } from "../../../export/artefact.ts";
import { artefacts } from "../../../export/artefacts/index.ts";
import type { CardNotes } from "../../../export/card/fields.ts";
import { readCardNotes } from "../../../export/card/notes.ts";
import { counted } from "../../../format/index.ts";
import { readJsonObject } from "../../files.ts";
import { commaList } from "../../flags.ts";
import type { OutputFolder } from "../../writing/output-folder.ts";
import type { RunFlags } from "./flags.ts";

export type RunOutput = Omit<ArtefactSource, "notes" | "writtenAt">;

interface ArtefactRequest {
  chosen: Artefact[];
  /** Whether the user named them, and so wants even the costly ones. */
  areNamed: boolean;
  notes: CardNotes;
  withImportance: boolean;
}

/** The command itself writes these two, before anything else. */
const OPTIONAL = artefacts.all().filter(({ name }) => name !== "model" && name !== "result");
/** Half of the 10% by which a command may overrun its budget. The rest is for printing and exiting. */
const BUDGET_ALLOWANCE = 1.05;
/** A rough cost of writing a preprocessed CSV. A higher one skips more files that would have fitted the budget. */
const SECONDS_PER_CELL = 6e-7;
const MAX_DEFAULT_CELLS = 20_000_000;

export function addArtefactFlags(command: Command): Command {
  const names = OPTIONAL.map(({ name }) => name).join(", ");
  return command
    .optionsGroup("Artefacts (with --out):")
    .option(
      "--artefacts <names>",
      `what to write besides the model and the result: all, none, or some of ${names}`,
    )
    .option("--card <file>", "the model card's own fields, as JSON")
    .option("--importance", "add permutation importance to the report, which takes further fits")
    .option("--onnx", "also write the winner as model.onnx")
    .option("--python", "also write a Python project that carries on the search, in python/");
}

export async function parseArtefactFlags(flags: RunFlags): Promise<ArtefactRequest> {
  const { artefacts: names, card, importance } = flags;
  const named = commaList((names ?? "all").toLowerCase())
    .filter((name) => name !== "" && name !== "none")
    .flatMap((name) => (name === "all" ? OPTIONAL : artefacts.get(name)));
  return {
    chosen: OPTIONAL.filter((artefact) => named.includes(artefact)),
    areNamed: names !== undefined,
    notes: card === undefined ? {} : readCardNotes(await readJsonObject(card)),
    withImportance: importance === true,
  };
}

function* until(signal: AbortSignal, content: FileChunks): FileChunks {
  for (const piece of content) {
    signal.throwIfAborted();
    yield piece;
  }
}

function checkCost(cells: number, secondsLeft: number): void {
  const remedy = "Name it with --artefacts to have it all the same.";
  if (cells > MAX_DEFAULT_CELLS)
    throw new InputError(`It would hold about ${counted(cells, "cell")}. ${remedy}`);
  if (cells * SECONDS_PER_CELL > secondsLeft)
    throw new InputError(`It would overrun the time budget. ${remedy}`);
}

function whyFitsAreOff(budget: number | null, areRequested: boolean): string | undefined {
  if (budget !== null) return "It takes further fits, for which a time budget leaves no room.";
  return areRequested ? undefined : "It takes further fits: add --importance.";
}

/** An artefact that cannot be written becomes a warning. */
export async function writeArtefacts(
  { chosen, areNamed, notes, withImportance }: ArtefactRequest,
  run: RunOutput,
  { folder, cancelled }: { folder: OutputFolder; cancelled: AbortSignal },
): Promise<{ written: string[]; warnings: string[] }> {
  const { budget } = run.result;
  const secondsLeft = (): number => (budget ?? Infinity) * BUDGET_ALLOWANCE - performance.now() / 1000;
  const deadline = new AbortController();
  const expire = (): void => deadline.abort(new Error("The time budget ran out."));
  if (secondsLeft() <= 0) expire();
  else if (budget !== null) setTimeout(expire, secondsLeft() * 1000).unref();
  const signal = AbortSignal.any([cancelled, deadline.signal]);
  const whyNoFits = whyFitsAreOff(budget, withImportance);
  const subject = { ...run, notes, writtenAt: new Date(), whyNoFits, signal };

  const written: string[] = [];
  const warnings = withImportance && whyNoFits ? [`Permutation importance was left out. ${whyNoFits}`] : [];
  for (const artefact of chosen) {
    const name = artefact.fileName;
    try {
      await folder.check(name);
      const cells = areNamed ? undefined : artefact.cells?.(subject);
      if (cells !== undefined) checkCost(cells, secondsLeft());
      const content = until(cells === undefined ? cancelled : signal, await artefact.write(subject));
      await folder.write({ name, content });
      written.push(name);
      warnings.push(...noticesOf(artefact, subject));
    } catch (error) {
      warnings.push(notWritten(artefact, error));
    }
  }
  return { written, warnings };
}
