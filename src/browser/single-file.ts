/** Defined by scripts/build-single-file.ts, and nowhere else. */
declare const TABFIT_PACKED_SCRIPT: string | undefined;

/** In the single HTML file, the virtual address of this thread's script, which holds a content hash. */
export const PACKED_SCRIPT = typeof TABFIT_PACKED_SCRIPT === "string" ? TABFIT_PACKED_SCRIPT : undefined;

export const IS_SINGLE_FILE = PACKED_SCRIPT !== undefined;

export const SINGLE_FILE_NAME = "tabfit.html";
