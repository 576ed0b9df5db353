import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import type { Command } from "commander";
import { readBytes, unlessMissing, withFileErrors } from "../../../cli/files.ts";
import { alignCells, printJson, printReport, wantsJson } from "../../../cli/output.ts";
import { commandInputs, findInput } from "../../../cli/writing/inputs.ts";
import { OutputFolder } from "../../../cli/writing/output-folder.ts";
import { InputError } from "../../../data/input-error.ts";
import { noticesNamingFile } from "../../../data/writers/writer.ts";
import { counted, quote, quoteSome } from "../../../format/index.ts";
import { TEMPLATE_NAMES, TEMPLATES } from "../engine/config/templates.ts";
import { checkFileSize, decodeConfigFile, type SettingPath, withSetting } from "../engine/config/text.ts";
import { readSimulation } from "../engine/read-simulation.ts";
import { type SimulationOutput, writeSimulation } from "../engine/write-simulation.ts";

export interface SimulateFlags {
  out?: string;
  print?: boolean;
  seed?: number;
  entities?: number;
  format?: string;
  target?: string;
  fault?: string;
}

const SIMULATED_NAME =
  /^((dim|fct|evt|bridge)_\w+|_entity_features|training_table)\.(csv|parquet)$|^manifest\.json$/;
const ALWAYS_WRITTEN = ["config.yaml", "validation_report.txt"];

/** A file takes precedence over a template of the same name, but a folder does not. */
async function readConfigText(source: string): Promise<string> {
  const found = await withFileErrors("read", source, () => unlessMissing(stat(source)));
  const template = TEMPLATES.find(({ name }) => name === source);
  if (template && !found?.isFile()) return template.text;
  if (!found)
    throw new InputError(
      `There is no file or template ${quote(source)}. The templates are ${TEMPLATE_NAMES}.`,
    );
  checkFileSize(found.size);
  return decodeConfigFile(await readBytes(source));
}

function withFlags(text: string, flags: SimulateFlags): string {
  const changes: [SettingPath, unknown][] = [
    [["seed"], flags.seed],
    [["entities", "count"], flags.entities],
    [["output", "format"], flags.format],
    [["training", "target"], flags.target],
    [["training", "fault"], flags.fault],
  ];
  return changes.reduce(
    (edited, [path, value]) => (value === undefined ? edited : withSetting(edited, path, value)),
    text,
  );
}

/** The files of an earlier simulation in a folder that has no record of them, recognised by `ALWAYS_WRITTEN`. */
async function unrecordedIn(out: string, hasRecord: boolean): Promise<string[]> {
  const names = hasRecord ? [] : await withFileErrors("read", out, () => readdir(out));
  if (!ALWAYS_WRITTEN.every((name) => names.includes(name))) return [];
  return [...ALWAYS_WRITTEN, ...names.filter((name) => SIMULATED_NAME.test(name))];
}

/** Returns its warnings. `text` is the configuration as `source` has it. */
async function save(
  { files }: SimulationOutput,
  out: string,
  source: string,
  text: string,
): Promise<string[]> {
  const inputs = await commandInputs({ config: source });
  const folder = await OutputFolder.open(out, {
    command: "simulate",
    inputs,
    unrecorded: (hasRecord) => unrecordedIn(out, hasRecord),
  });
  const toWrite = [];
  for (const { name, blob } of files) {
    // The folder's own config.yaml may be the source, as long as it would not change.
    const isSource = (await findInput(inputs, join(out, name))) && text === (await blob.text());
    if (!isSource) toWrite.push({ name, content: blob });
  }
  await folder.write(...toWrite);
  const written = new Set(files.map(({ name }) => name));
  const stale = (await readdir(out)).filter((name) => SIMULATED_NAME.test(name) && !written.has(name)).sort();
  if (stale.length === 0) return folder.warnings;
  return [
    ...folder.warnings,
    `The folder also holds ${quoteSome(stale, stale.length)}, which this simulation did not write.`,
  ];
}

export async function simulate(command: Command, source: string, flags: SimulateFlags): Promise<void> {
  const { out, print } = flags;
  if (Boolean(out) === Boolean(print))
    throw new InputError("Give either --out DIR, to write the tables, or --print, to see the configuration.");
  const given = await readConfigText(source);
  const text = withFlags(given, flags);
  const simulation = readSimulation(text);
  if (!out) {
    if (wantsJson(command)) printJson({ config: simulation, text, warnings: [] });
    else process.stdout.write(text);
    return;
  }
  const simulated = await writeSimulation(simulation);
  const folderWarnings = await save(simulated, out, source, given);
  const { validation, truth } = simulated;
  const { valid, issues } = validation;
  const files = simulated.files.map(({ name, blob, table }) => ({
    name,
    rows: table?.rows ?? null,
    bytes: blob.size,
  }));
  const warnings = [
    ...issues.map(({ table, message }) => `${table}: ${message}`),
    ...simulated.files.flatMap(noticesNamingFile).map(({ message }) => message),
    ...folderWarnings,
  ];
  printReport(
    command,
    { name: simulation.name, seed: simulation.seed, out, valid, files, truth, warnings },
    () => [
      ...alignCells(files.map(({ name, rows }) => [name, rows === null ? "" : counted(rows, "row")])),
      "",
      `Wrote ${counted(files.length, "file")} to ${out}. The tables are ${valid ? "VALID" : "INVALID"}.`,
      ...(truth
        ? [
            `To train: tabfit run ${JSON.stringify(join(out, `training_table.${simulation.output.format}`))} --target ${truth.target} --task ${truth.task}`,
          ]
        : []),
    ],
  );
  // Tables that fail their own checks are a bug.
  if (!valid) process.exitCode = 1;
}
