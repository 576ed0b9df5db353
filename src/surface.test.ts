// What is promised to users. Each command's JSON is pinned beside that command's own test.

import { expect, test, vi } from "vitest";
import { createProgram } from "./cli/program.ts";
import { artefacts } from "./export/artefacts/index.ts";
import { exportsOf, reachableFields, typeErrors } from "./testing/declared-surface.ts";
import { expectPinned } from "./testing/pinned.ts";
import * as tools from "./tools/index.ts";
import { register, registry } from "./ui/store/registry.ts";
import { screenAddress } from "./ui/store/route.ts";
import { describeCatalogue } from "./workbench/catalogue.ts";

test("the library's exports", async () => {
  const modules = { tabfit: await import("./index.ts"), "tabfit/predict": await import("./predict.ts") };
  const lines = Object.entries(modules).flatMap(([entry, values]) =>
    exportsOf(entry).map(({ name }) => `${entry}: ${name in values ? "" : "type "}${name}`),
  );
  await expectPinned("exports", lines);
});

test("its types compile, and hold the settings, the result, the events and the plug-in interface", async () => {
  expect(typeErrors()).toEqual([]);
  await expectPinned("types", reachableFields("tabfit"));
});

test("commands and flags", async () => {
  const program = await createProgram(import.meta.url);
  const lines = [program, ...program.commands].flatMap((command) => {
    const operands = command.registeredArguments.map((each) => `<${each.name()}>`);
    const flags = command.options.map(({ flags }) => flags.replace(/<.*>/, "VALUE"));
    return [[command.name(), ...operands].join(" "), ...flags.map((flag) => `${command.name()} ${flag}`)];
  });
  await expectPinned("flags", lines.sort());
});

test("the names that settings take, and the files of --out", async () => {
  const lines = Object.entries(describeCatalogue())
    .filter(([, entries]) => Array.isArray(entries))
    .flatMap(([sort, entries]) =>
      entries.map((entry) => `${sort}: ${[entry.name ?? entry, ...(entry.aliases ?? [])].join(" ")}`),
    );
  const files = artefacts.all().map(({ name, fileName }) => `artefacts: ${name} ${fileName}`);
  await expectPinned("names", [...lines, ...files].sort());
});

test("routes", async () => {
  for (const screen of ["start/start", "data/data", "leaderboard/leaderboard"])
    vi.doMock(`./ui/${screen}-screen.tsx`, () => ({
      StartScreen: null,
      DataScreen: null,
      LeaderboardScreen: null,
    }));
  register((await import("./ui/shell/core-screens.ts")).CORE_SCREENS, Object.values(tools));
  await expectPinned("routes", registry.screens.map(({ name }) => screenAddress(name)).sort());
});
