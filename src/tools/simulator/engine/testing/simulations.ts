import { TEMPLATES } from "../config/templates.ts";
import { readSimulation } from "../read-simulation.ts";

const SMALLEST = { archetypes: [{ name: "rising", share: 1, curve: "growth" }], metrics: [{ name: "a" }] };

export const simulationOf = (settings = {}) => readSimulation(JSON.stringify({ ...SMALLEST, ...settings }));

export function templateWith(name, settings = {}) {
  const simulation = readSimulation(TEMPLATES.find((template) => template.name === name).text);
  const changed = Object.entries(settings).map(([key, value]) => [
    key,
    typeof value === "object" && !Array.isArray(value) ? { ...simulation[key], ...value } : value,
  ]);
  return simulationOf({ ...simulation, ...Object.fromEntries(changed) });
}

/** Each file's content by its name. */
export async function contentsOf({ files }, encoding = "utf8") {
  const entries = files.map(async ({ name, blob }) => [
    name,
    Buffer.from(await blob.arrayBuffer()).toString(encoding),
  ]);
  return Object.fromEntries(await Promise.all(entries));
}

/** A CSV with no quotes, by column. A blank is NaN. */
export function columnsOf(text) {
  const [names, ...rows] = text
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  const parse = (cell) => (cell === "" ? Number.NaN : Number.isNaN(Number(cell)) ? cell : Number(cell));
  return Object.fromEntries(names.map((name, at) => [name, rows.map((row) => parse(row[at]))]));
}
