import type { WrittenFile } from "../../data/writers/writer.ts";
import { blobOf, zipArtefacts } from "../../export/archive.ts";
import { type Artefact, type ArtefactPreview, type ArtefactSource, NO_MODEL } from "../../export/artefact.ts";
import { artefacts } from "../../export/artefacts/index.ts";
import type { CardNotes } from "../../export/card/fields.ts";
import { readCardNotes } from "../../export/card/notes.ts";
import { ContextService } from "./context.ts";

export interface Listed extends Pick<Artefact, "name" | "fileName" | "title" | "about"> {
  /** Why this run cannot provide it. */
  whyMissing?: string;
}

/** The key carries the version of what is stored under it. */
const NOTES_KEY = "model-card-1";
/** The report is the first thing shown, so it must not wait long for fits. */
const MAX_FIT_SECONDS = 3;
const PREVIEW_BYTES = 20_000;

export class ArtefactsService extends ContextService {
  async list(): Promise<Listed[]> {
    const { model } = await this.context.lastRun();
    return artefacts.all().map(({ name, fileName, title, about, needsModel }) => ({
      ...{ name, fileName, title, about },
      whyMissing: needsModel && !model ? NO_MODEL : undefined,
    }));
  }

  async preview(name: string): Promise<ArtefactPreview> {
    const artefact = artefacts.get(name);
    if (artefact.preview) return artefact.preview(await this.#subject());
    const { blob } = await this.file(name);
    const text = await blob.slice(0, PREVIEW_BYTES).text();
    const isCut = blob.size > PREVIEW_BYTES;
    return {
      format: "plain",
      text: isCut ? `${text.slice(0, text.lastIndexOf("\n"))}\n… and more in the file.` : text,
    };
  }

  async file(name: string): Promise<WrittenFile> {
    const [artefact, subject] = [artefacts.get(name), await this.#subject()];
    const notices = artefact.notices?.(subject).map((message) => ({ message })) ?? [];
    return { blob: await blobOf(artefact, subject), notices };
  }

  async zip(withRows: boolean): ReturnType<typeof zipArtefacts> {
    const subject = await this.#subject();
    const chosen = artefacts
      .all()
      .filter(({ needsModel, cells }) => (subject.model || !needsModel) && (withRows || !cells));
    return zipArtefacts(chosen, subject);
  }

  async notes(): Promise<CardNotes> {
    return readCardNotes(await this.context.notes.get(NOTES_KEY));
  }

  async saveNotes(notes: CardNotes): Promise<void> {
    await this.context.notes.set(NOTES_KEY, readCardNotes(notes));
  }

  async #subject(): Promise<ArtefactSource> {
    const { fileName } = this.context;
    return {
      ...(await this.context.lastRun()),
      fileName,
      writtenAt: new Date(),
      notes: await this.notes(),
      maxFitSeconds: MAX_FIT_SECONDS,
    };
  }
}
