// The stored formats that have no other home. docs/cli.md lists them all, each with its fixture.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { parseConfig } from "./automl/config.ts";
import CONFIGURATION from "./testing/fixtures/configuration-v1.json";
import { stubStoredPage } from "./testing/stored-page.ts";

test("a configuration of version 1 opens whole, and a later one is refused", () => {
  const { version, ...settings } = CONFIGURATION;
  expect(parseConfig(CONFIGURATION)).toEqual(settings);
  expect(parseConfig(settings)).toEqual(settings);
  expect(() => parseConfig({ ...settings, version: version + 1 })).toThrow("newer Tabfit");
});

test("what version 1 left in web storage is still read", async () => {
  stubStoredPage();
  const { useApp } = await import("./ui/store/app.ts");
  await import("./ui/store/theme.ts");
  const { readTabExperiment } = await import("./ui/store/saving.ts");
  expect(useApp.getState().theme).toBe("dark");
  expect(useApp.getState().isSavingOn).toBe(false);
  expect(readTabExperiment()).toEqual({ id: "0b5c1c1e-6f0a-4f43-9c55-3d1f6a7e2b90", resumes: 1 });
});

test("a draft of version 1 is still read, with a valid setup", async () => {
  const text = readFileSync("src/testing/fixtures/draft-v1.json", "utf8");
  vi.stubGlobal("window", { sessionStorage: { getItem: (key) => (key === "tabfit.draft" ? text : null) } });
  const { readDraft } = await import("./ui/store/draft-record.ts");
  const { table, config } = readDraft();
  expect(table).toMatchObject({ name: "trays.csv", size: 514 });
  expect(parseConfig(config)).toMatchObject({ target: "sprouted", tune: false, models: [{ name: "Ridge" }] });
});

test("the docs list every format, key and database that the code names, and their fixtures exist", () => {
  const [, listed] = readFileSync("docs/cli.md", "utf8").split("### Stored formats");
  const names = ["src", "workers"]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path}`))
    .filter((path) => /(?<!\.test)\.tsx?$/.test(path) && !path.includes("testing"))
    .flatMap(
      (path) =>
        readFileSync(path, "utf8").match(
          /(?<=(KEY|NAME|FORMAT|format)( =|:) ")tabfit[\w.-]*(?<!\.html)(?=")/g,
        ) ?? [],
    );
  expect(names).toEqual(expect.arrayContaining(["tabfit-model", "tabfit.theme", "tabfit-discovery"]));
  expect(names.filter((name) => !listed.includes(`\`${name}\``))).toEqual([]);
  const fixtures = listed.match(/(?<=`)(src|e2e)\/[^`]+(?=`)/g);
  expect(fixtures.filter((path) => !existsSync(path))).toEqual([]);
});
