/// <reference types="vite/types/importMeta.d.ts" />
// The files that are the same in every project. No text of the user's is ever put into them.
const files = import.meta.glob<string>("./*.{py,md,txt}", {
  base: "./template",
  query: "?raw",
  import: "default",
  eager: true,
});

export const TEMPLATE = Object.fromEntries(
  Object.entries(files).map(([path, text]) => [path.slice(2), text]),
);
