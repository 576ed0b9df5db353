import { create } from "zustand";
import type { DataFile } from "../../../data/readers/reader.ts";
import { runActivity } from "../../../ui/store/activity.ts";
import { readFileSource } from "../../../ui/store/opening.ts";
import { clearProblem, reportProblem } from "../../../ui/store/problem.ts";
import { startRun } from "../../../ui/store/run.ts";
import { showView } from "../../../ui/store/view-address.ts";
import { withStorage } from "../../../ui/store/web-storage.ts";
import { simulationRunConfig } from "../engine/comparison.ts";
import type { Simulation } from "../engine/config/schema.ts";
import { TEMPLATES } from "../engine/config/templates.ts";
import { checkFileSize, decodeConfigFile, type SettingPath, withSetting } from "../engine/config/text.ts";
import type { GroundTruth } from "../engine/output/ground-truth.ts";
import { startSimulatorWorker } from "./client.ts";

/** A training table that was opened, and the configuration and truth behind it. */
interface Trained {
  text: string;
  file: DataFile;
  truth: GroundTruth;
}

interface SimulatorState {
  /** The configuration, and the single source of truth: the form edits this text. */
  text: string;
  /** What the form shows while the text from its last edit is unchecked or invalid. */
  draft?: Simulation;
  /** Edited text that a template or a file replaced, for undo. */
  replaced?: string;
  trained?: Trained;
}

const STORAGE_KEY = "tabfit-simulator";

export const useSimulator = create<SimulatorState>(() => ({
  text: withStorage("sessionStorage", (storage) => storage.getItem(STORAGE_KEY)) ?? TEMPLATES[0].text,
}));

export function setText(text: string, draft?: Simulation): void {
  useSimulator.setState({ text, draft, replaced: undefined });
  withStorage("sessionStorage", (storage) => storage.setItem(STORAGE_KEY, text));
}

export function replaceConfiguration(text: string): void {
  const { text: before, replaced } = useSimulator.getState();
  const isTemplate = TEMPLATES.some((template) => template.text === before);
  clearProblem();
  setText(text);
  useSimulator.setState({ replaced: isTemplate || before === text ? replaced : before });
}

export async function openConfiguration(file: File): Promise<void> {
  try {
    checkFileSize(file.size);
    replaceConfiguration(decodeConfigFile(new Uint8Array(await file.arrayBuffer())));
  } catch (error) {
    reportProblem(`${file.name} could not be read`, error);
  }
}

export type SettingEdit = readonly [path: SettingPath, value: unknown];

/** Undefined removes a list's entry, and gives a setting its default. */
export function editSimulation(shown: Simulation, changes: readonly SettingEdit[]): void {
  const draft = structuredClone(shown);
  let { text } = useSimulator.getState();
  for (const [path, value] of changes) {
    const parent = path.slice(0, -1).reduce<object>((inner, step) => Reflect.get(inner, step), draft);
    const key = path[path.length - 1];
    if (Array.isArray(parent) && value === undefined) parent.splice(Number(key), 1);
    else Reflect.set(parent, key, value);
    text = withSetting(text, path, value);
  }
  setText(text, draft);
}

export async function trainOnSimulation(): Promise<void> {
  const { text } = useSimulator.getState();
  const worker = startSimulatorWorker();
  try {
    const { file, truth } = await runActivity("Simulating", worker, () => worker.trainingTable(text));
    worker.close();
    await readFileSource({ file, credit: "the Simulator", config: simulationRunConfig(truth) });
    useSimulator.setState({ trained: { text, file, truth } });
    showView("simulator", "findings");
    await startRun(null);
  } catch (error) {
    reportProblem("The simulation could not be made", error);
  }
}
