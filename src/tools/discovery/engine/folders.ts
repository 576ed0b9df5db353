// Derives each chosen file's kind and class from its path.
export interface ChosenFile {
  /** From the chosen folder down, with slashes. */
  path: string;
  blob: Blob;
  label?: string;
}

const EXTENSIONS = {
  text: /\.(txt|text|md|markdown|rst|log|eml|html?|xml|tex|srt|vtt)$/i,
  table: /\.(csv|tsv|xlsx?|ods|parquet|arrow|feather|arff|json|jsonl|ndjson)(\.gz)?$/i,
  image: /\.(png|jpe?g|gif|webp|bmp|avif)$/i,
  video: /\.(mp4|m4v|webm|mov|mkv|ogv)$/i,
};
type FileKind = keyof typeof EXTENSIONS;

export const kindOfFile = (path: string): FileKind | undefined =>
  (Object.keys(EXTENSIONS) as FileKind[]).find((kind) => EXTENSIONS[kind].test(path));

/** What operating systems leave in folders. */
export const isSystemFile = (path: string): boolean =>
  /(^|\/)(\.|__MACOSX(\/|$)|(Thumbs\.db|desktop\.ini)$)/.test(path);

/** Each folder is a class, unless there is just one and its files are mostly in subfolders: then those are. */
export function withClasses(files: readonly ChosenFile[]): ChosenFile[] {
  const usable = files.filter(({ path }) => kindOfFile(path)).map(({ path }) => path.split("/"));
  const isParent =
    usable.every(([top]) => top === usable[0][0]) &&
    usable.filter((parts) => parts.length > 2).length * 2 > usable.length;
  return files.map((file) => ({ ...file, label: file.path.split("/").slice(0, -1)[Number(isParent)] }));
}
