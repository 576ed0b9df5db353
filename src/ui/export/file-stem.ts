import { withoutEnding } from "../controls/download-button.tsx";
import type { EndedRun } from "../store/run.ts";

/** How the names of a run's downloads begin. */
export const stemOf = ({ workspace }: EndedRun): string => withoutEnding(workspace.table.file.name);
