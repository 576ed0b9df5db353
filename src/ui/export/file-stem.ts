import { withoutExtension } from "../controls/download-button.tsx";
import type { EndedRun } from "../store/run.ts";

/** The prefix of the names of a run's downloads. */
export const fileStem = ({ workspace }: EndedRun): string => withoutExtension(workspace.table.file.name);
