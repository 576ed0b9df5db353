import { InputError } from "../data/input-error.ts";
import type { TrainedModel } from "../model/file/index.ts";
import type { CompletedRun } from "../workbench/workbench.ts";
import type { CardNotes } from "./card/fields.ts";
import { abridge, type Document } from "./document/document.ts";
import { toMarkdown } from "./document/markdown.ts";
import type { MemoryReadings } from "./resources.ts";

/** A run that has ended, and what only its caller knows. */
export interface Subject extends CompletedRun {
  /** Of the data. */
  fileName: string;
  writtenAt: Date;
  notes: CardNotes;
  /** Where the platform can measure it. */
  memory?: MemoryReadings;
  /** Why no further model may be fitted for a report. */
  whyNoFits?: string;
  /** Nor is one, if it is estimated to take longer than this. */
  mostFitSeconds?: number;
  /** Fires when a time budget is spent. The reports then do without their analyses. */
  signal?: AbortSignal;
}

/** A file piece by piece, so that a large one is never whole in memory. */
export type Content = Iterable<string | Uint8Array<ArrayBuffer>>;

export interface Preview {
  format: "markdown" | "html" | "plain";
  text: string;
}

export interface Artefact {
  /** As `--artefacts` takes it. */
  name: string;
  fileName: string;
  title: string;
  about: string;
  /** A cancelled run has none. */
  needsModel?: boolean;
  /** About how many cells it holds, if it is a copy of the table's rows. */
  cells?(subject: Subject): number;
  write(subject: Subject): Content | Promise<Content>;
  /** What the reader should know of the written file. */
  notices?(subject: Subject): string[];
  /** Of bounded size. Without it, the file's opening is shown. */
  preview?(subject: Subject): Preview | Promise<Preview>;
}

export const NO_MODEL = "The run was cancelled, so there is no model.";

export function requireModel({ model }: Subject): TrainedModel {
  if (!model) throw new InputError(NO_MODEL);
  return model;
}

const PREVIEW = { rows: 25, sections: 12 };

/** The page lays Markdown out on its main thread, so it gets only so much. */
export function previewOf(document: Document): Preview {
  const sections = abridge(document.sections.slice(0, PREVIEW.sections), PREVIEW.rows);
  const rest = document.sections.length > sections.length ? "\nThe file has further sections.\n" : "";
  return { format: "markdown", text: toMarkdown({ ...document, sections }) + rest };
}

export function markdownReport(
  compose: (subject: Subject) => Document | Promise<Document>,
): Pick<Artefact, "write" | "preview"> {
  return {
    write: async (subject) => [toMarkdown(await compose(subject))],
    preview: async (subject) => previewOf(await compose(subject)),
  };
}

export const asJson = (value: unknown): Content => [`${JSON.stringify(value, null, 2)}\n`];
