import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import type { Command } from "commander";
import { counted, InputError, quote, quoteSome } from "../../data/input-error.ts";
import { checkFileSize, decodeText, type SettingPath, withSetting } from "../../data/simulate/config-text.ts";
import { TEMPLATE_NAMES, TEMPLATES } from "../../data/simulate/templates.ts";
import { type Simulated, writeSimulation } from "../../data/simulate/write-simulation.ts";
import { readSimulation } from "../../experiment/simulation/read-simulation.ts";
import { identityOf, prepareToWrite, readBytes, writeWhole } from "../files.ts";
import { alignCells, printJson, report, wantsJson } from "../output.ts";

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

/** A file comes before a template of the same name, but a folder does not. */
async function textOf(source: string): Promise<string> {
  const found = await stat(source).catch(() => undefined);
  const template = TEMPLATES.find(({ name }) => name === source);
  if (template && !found?.isFile()) return template.text;
  if (!found)
    throw new InputError(
      `There is no file or template ${quote(source)}. The templates are ${TEMPLATE_NAMES}.`,
    );
  checkFileSize(found.size);
  return decodeText(await readBytes(source));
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

/** Returns the names of files from another simulation that are still in the folder. */
async function save({ files }: Simulated, folder: string, source: string, text: string): Promise<string[]> {
  const own = await identityOf(source);
  for (const { name, blob } of files) {
    const path = join(folder, name);
    await prepareToWrite(path);
    if (own && own === (await identityOf(path)) && text !== (await blob.text()))
      throw new InputError(
        `This would write over the configuration ${quote(source)}. Choose another folder.`,
        "out",
      );
  }
  for (const { name, blob } of files) await writeWhole(join(folder, name), blob);
  const written = new Set(files.map(({ name }) => name));
  return (await readdir(folder)).filter((name) => SIMULATED_NAME.test(name) && !written.has(name)).sort();
}

export async function simulate(command: Command, source: string, flags: SimulateFlags): Promise<void> {
  const { out, print } = flags;
  if (Boolean(out) === Boolean(print))
    throw new InputError("Give either --out DIR, to write the tables, or --print, to see the configuration.");
  const given = await textOf(source);
  const text = withFlags(given, flags);
  const simulation = readSimulation(text);
  if (!out) {
    if (wantsJson(command)) printJson({ config: simulation, text, warnings: [] });
    else process.stdout.write(text);
    return;
  }
  const simulated = await writeSimulation(simulation);
  const stale = await save(simulated, out, source, given);
  const { validation, truth } = simulated;
  const { valid, flaws } = validation;
  const files = simulated.files.map(({ name, blob, table }) => ({
    name,
    rows: table?.rows ?? null,
    bytes: blob.size,
  }));
  const warnings = flaws.map(({ table, message }) => `${table}: ${message}`);
  if (stale.length > 0)
    warnings.push(`The folder also holds ${quoteSome(stale)}, which this simulation did not write.`);
  report(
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
