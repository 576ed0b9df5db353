// After a reload or a crash, restores the tab's experiment, its draft, or the experiment with the draft's edits.
import { startTableWorker } from "../../../workers/browser/client.ts";
import type { DataFile } from "../../data/readers/reader.ts";
import { quote, quoteSome } from "../../format/index.ts";
import { cachedHash, cacheHash } from "../../storage/content-hash.ts";
import { readStoredFile } from "../../storage/draft-files.ts";
import { hasUserStarted, runActivity } from "./activity.ts";
import { useApp } from "./app.ts";
import { MAX_DRAFT_FILE_BYTES, startAutosave } from "./draft.ts";
import { type FileRecord, readDraft, removeDraft, type TabDraft, writeDraft } from "./draft-record.ts";
import { reopenExperiment } from "./experiments.ts";
import { openLinkInAddress } from "./links.ts";
import { setPendingSetup } from "./previous-setup.ts";
import { reportProblem } from "./problem.ts";
import { nextTableId, resetWorkspace } from "./reset.ts";
import { isSavingOn, readTabExperiment, showStorageNotice } from "./saving.ts";
import { EXTRA_FILES, type ExtraFiles, type Workspace } from "./workspace.ts";

/** Stops a crash loop, where reading the table is what crashes the tab. */
const MAX_ATTEMPTS = 3;

/** Undefined if the file is not stored or cannot be read. Either way, the user is told to open it again. */
async function readFile({ name, hash }: FileRecord): Promise<File | undefined> {
  const blob = hash && (await readStoredFile(hash).catch(() => undefined));
  if (!blob) return undefined;
  const file = new File([blob], name);
  cacheHash(file, hash);
  return file;
}

async function readExtraFiles(draft: TabDraft): Promise<ExtraFiles> {
  const files: ExtraFiles = {};
  for (const role of EXTRA_FILES) files[role] = draft[role] && (await readFile(draft[role]));
  return files;
}

function reportLostFiles(draft: TabDraft, files: ExtraFiles, prefix = ""): void {
  const lost = EXTRA_FILES.flatMap((role) => (draft[role] && !files[role] ? draft[role].name : []));
  const rest =
    lost.length > 0
      ? `The setup also used ${quoteSome(lost)}, which could not be brought back. Choose ${lost.length > 1 ? "them" : "it"} again before you press Run.`
      : "";
  if (prefix || rest) showStorageNotice(`${prefix} ${rest}`.trim());
}

/** An unchanged file keeps the experiment's File object, as `setupHasChanged` compares files by identity. */
function withEdits(workspace: Workspace, { config }: TabDraft, files: ExtraFiles): Workspace {
  const edited = { ...workspace, config: { ...workspace.table.defaults, ...config } };
  for (const role of EXTRA_FILES) {
    const [before, now] = [workspace[role], files[role]];
    const isSame = before && now && before.name === now.name && cachedHash(before) === cachedHash(now);
    if (!isSame) edited[role] = now;
  }
  return edited;
}

async function openDraft(draft: TabDraft, file: DataFile, files: ExtraFiles): Promise<void> {
  const { options, credit, attempts = 0 } = draft;
  writeDraft({ ...draft, attempts: attempts + 1 });
  const worker = startTableWorker();
  const summary = await runActivity(`Reading ${file.name}`, worker, (onProgress) =>
    worker.open(file, options, onProgress),
  );
  const table = { ...summary, id: nextTableId(), file, options, credit, worker };
  resetWorkspace({ table, config: { ...table.defaults, ...draft.config }, ...files });
}

function whyNotRestored({ table }: TabDraft, isStored: boolean): string {
  if (isStored) return "was not opened again, in case it is what closed this tab";
  return table.size > MAX_DRAFT_FILE_BYTES
    ? "is too large to be stored before a run"
    : "is not stored in this browser";
}

async function restoreDraft(draft: TabDraft, files: ExtraFiles): Promise<void> {
  const { table, columns, options, config, attempts = 0 } = draft;
  const blob = await readFile(table);
  if (hasUserStarted()) return;
  setPendingSetup({ file: table, columns, options, config, ...files });
  if (blob && attempts < MAX_ATTEMPTS) {
    await openDraft(draft, { name: table.name, blob }, files);
    return reportLostFiles(draft, files);
  }
  const why = whyNotRestored(draft, blob !== undefined);
  reportLostFiles(draft, files, `${quote(table.name)} ${why}. Open it again, and your setup will come back.`);
}

async function restore(draft?: TabDraft): Promise<void> {
  const files = draft ? await readExtraFiles(draft) : {};
  const edits = draft?.editOf && draft.editOf === readTabExperiment()?.id ? draft : undefined;
  const isReopened = await reopenExperiment(edits && ((workspace) => withEdits(workspace, edits, files)));
  if (isReopened && edits) reportLostFiles(edits, files);
  if (!isReopened && draft) await restoreDraft(draft, files);
}

/** Opens the link in the address, or else what the tab had open. */
export async function restoreTab(): Promise<void> {
  const isOn = isSavingOn();
  if (!isOn) removeDraft();
  const draft = readDraft();
  startAutosave(draft?.id);
  if (openLinkInAddress() || !isOn || !(draft ?? readTabExperiment())) return;
  useApp.setState({ isRestoring: true });
  try {
    await restore(draft);
  } catch (error) {
    reportProblem("Your last work could not be opened", error);
  } finally {
    useApp.setState({ isRestoring: false });
  }
}
