import type { CompletedRun } from "../automl/completed-run.ts";
import { InputError } from "../data/input-error.ts";
import type { TrainedModel } from "../model/file/index.ts";
import type { CardNotes } from "./card/fields.ts";
import { abridge, type Document } from "./document/document.ts";
import { toMarkdown } from "./document/markdown.ts";
import type { MemoryReadings } from "./resources.ts";

/** What artefacts are written from: a completed run, and what only the caller knows about it. */
export interface ArtefactSource extends CompletedRun {
  /** The data file's name. */
  fileName: string;
  writtenAt: Date;
  notes: CardNotes;
  /** Where the platform can measure it. */
  memory?: MemoryReadings;
  /** Set, with the reason, if reports may not fit any more models. */
  whyNoFits?: string;
  /** Reports skip any fit that is estimated to take longer. */
  maxFitSeconds?: number;
  /** Fires when a time budget is spent. The reports then leave out their analyses. */
  signal?: AbortSignal;
}

/** A file in chunks, so that a large one is never in memory all at once. */
export type FileChunks = Iterable<string | Uint8Array<ArrayBuffer>>;

export interface ArtefactPreview {
  format: "markdown" | "html" | "plain";
  text: string;
}

export interface Artefact {
  /** As `--artefacts` takes it. */
  name: string;
  fileName: string;
  title: string;
  about: string;
  /** If so, a cancelled run cannot write it. */
  needsModel?: boolean;
  /** About how many cells it holds, if it is a copy of the table's rows. */
  cells?(source: ArtefactSource): number;
  write(source: ArtefactSource): FileChunks | Promise<FileChunks>;
  /** What the reader should know of the written file. */
  notices?(source: ArtefactSource): string[];
  /** A preview of bounded size. By default, the start of the file is shown. */
  preview?(source: ArtefactSource): ArtefactPreview | Promise<ArtefactPreview>;
}

export const NO_MODEL = "The run was cancelled, so there is no model.";

export function requireModel({ model }: ArtefactSource): TrainedModel {
  if (!model) throw new InputError(NO_MODEL);
  return model;
}

const PREVIEW = { rows: 25, sections: 12 };

/** The page lays Markdown out on its main thread, so previews are cut short. */
export function previewDocument(document: Document): ArtefactPreview {
  const sections = abridge(document.sections.slice(0, PREVIEW.sections), PREVIEW.rows);
  const rest = document.sections.length > sections.length ? "\nThe file has further sections.\n" : "";
  return { format: "markdown", text: toMarkdown({ ...document, sections }) + rest };
}

export function markdownReport(
  compose: (source: ArtefactSource) => Document | Promise<Document>,
): Pick<Artefact, "write" | "preview"> {
  return {
    write: async (source) => [toMarkdown(await compose(source))],
    preview: async (source) => previewDocument(await compose(source)),
  };
}

export const asJson = (value: unknown): FileChunks => [`${JSON.stringify(value, null, 2)}\n`];
