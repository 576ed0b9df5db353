import { withoutExtension } from "../controls/download-button.tsx";
import type { EndedRun } from "../store/run.ts";

/** How the names of a run's downloads begin. */
export const fileStem = ({ workspace }: EndedRun): string => withoutExtension(workspace.table.file.name);
