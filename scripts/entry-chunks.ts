// WebKit evaluates a worker's entry module a second time when a lazy chunk imports it, and the new copy of the
// service then answers with empty state. So no entry chunk may hold code that other chunks need.
import { parse } from "node:path";
import type { Plugin } from "vite";

/** Fails the build if any chunk imports an entry chunk. */
export const checkEntryChunks: Plugin = {
  name: "check-entry-chunks",
  generateBundle(_options, bundle) {
    const chunks = Object.values(bundle).filter((file) => file.type === "chunk");
    for (const { fileName: entry } of chunks.filter(({ isEntry }) => isEntry)) {
      const importers = chunks
        .filter(({ imports, dynamicImports }) => [...imports, ...dynamicImports].includes(entry))
        .map(({ fileName }) => fileName);
      if (importers.length > 0)
        this.error(
          `The entry chunk ${entry} is imported by ${importers.join(", ")}, so WebKit may evaluate it twice. Move what they need out of the entry module.`,
        );
    }
  },
};

/** Moves all that the entry module imports into a chunk `NAME-body`, if the bundle has lazy chunks. */
export function splitEntryChunk(): Plugin {
  let entry = "";
  let hasLazyChunks = false;
  return {
    name: "split-entry-chunk",
    moduleParsed({ id, isEntry, dynamicallyImportedIds }) {
      if (isEntry) entry = id;
      hasLazyChunks ||= dynamicallyImportedIds.length > 0;
    },
    outputOptions: (options) => ({
      ...options,
      codeSplitting: {
        groups: [
          {
            name: (id) => (hasLazyChunks && id !== entry ? `${parse(entry).name}-body` : null),
            tags: ["$initial"],
            debugName: "entry body",
          },
        ],
      },
    }),
  };
}
