// The page, the workers and the CLI all import the list of tools. A bundler follows every dynamic import that it sees,
// so each would bundle the others' code: React in a worker, the engines in the page.
import { parse } from "node:path";
import { type Plugin, Visitor } from "vite";
import type { Tool } from "../src/tools/define-tool.ts";

type Bundle = "page" | "table.worker" | "tool.worker" | "cli";

const BUNDLES_BY_FIELD: Record<Exclude<keyof Tool, "name">, Bundle[]> = {
  screen: ["page"],
  cards: ["page"],
  languageModelUses: ["page"],
  embedRows: ["page"],
  deleteStoredData: ["page"],
  tableService: ["table.worker"],
  adviser: ["table.worker", "cli"],
  workerService: ["tool.worker"],
  commands: ["cli"],
};

const isFor = (bundle: string, field: string): boolean =>
  field === "name" ||
  BUNDLES_BY_FIELD[field as keyof typeof BUNDLES_BY_FIELD].some((each) => each === bundle);

/** Removes from each `defineTool({ … })` the fields that a bundle does not use. A worker's is named by its entry. */
export function stripToolFields(given?: Bundle): Plugin {
  let bundle: string;
  return {
    name: "strip-tool-fields",
    // The dev server bundles nothing, and one copy of a module serves every thread.
    apply: "build",
    buildStart({ input }) {
      bundle = given ?? parse(Object.values(input)[0]).name;
    },
    transform: {
      filter: { id: /\/src\/tools\/[^/]+\/index\.ts$/ },
      handler(code) {
        let stripped: string | undefined;
        new Visitor({
          CallExpression: ({ callee, arguments: [definition] }) => {
            if (callee.type !== "Identifier" || callee.name !== "defineTool") return;
            if (definition.type !== "ObjectExpression") return;
            const fields = definition.properties.filter((field) =>
              field.type === "Property" && field.key.type === "Identifier"
                ? isFor(bundle, field.key.name)
                : this.error("Write each field of a tool by its plain name."),
            );
            const text = fields.map(({ start, end }) => code.slice(start, end)).join(",");
            stripped = `${code.slice(0, definition.start)}{${text}}${code.slice(definition.end)}`;
          },
        }).visit(this.parse(code, { lang: "ts" }));
        return stripped ?? this.error("A tool's index.ts must call defineTool with an object literal.");
      },
    },
  };
}
