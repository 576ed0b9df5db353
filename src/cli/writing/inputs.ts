// The files that a command reads, so that none is written over.
import { InputError } from "../../data/input-error.ts";
import { isRemote } from "../files.ts";
import { fileIdentity } from "./paths.ts";

const ROLES = {
  data: "the data file",
  model: "the model",
  testFile: "the test file",
  config: "the configuration",
  benchmark: "the benchmark",
  card: "the model card",
  history: "the history",
  related: "the second table",
  plugin: "the plug-in",
};

type Role = keyof typeof ROLES;

export interface InputFile {
  role: Role;
  path: string;
  identity: string;
}

/** Picks the paths out of a command's flags: those whose name is a role. The data file comes first. */
export async function commandInputs(paths: Partial<Record<Role, string | string[]>>): Promise<InputFile[]> {
  const inputs: InputFile[] = [];
  for (const role of Object.keys(ROLES) as Role[]) {
    for (const path of [paths[role] ?? []].flat())
      if (!isRemote(path)) inputs.push({ role, path, identity: await fileIdentity(path) });
  }
  return inputs;
}

export async function findInput(inputs: readonly InputFile[], path: string): Promise<InputFile | undefined> {
  const identity = await fileIdentity(path);
  return inputs.find((input) => input.identity === identity);
}

export function overwriteError({ role, path }: InputFile, setting: string, loss?: string): InputError {
  const outcome = loss === undefined ? "" : `, and ${loss} would be lost`;
  const remedy = setting === "out" ? "Choose another folder." : "Choose another name for the output.";
  return new InputError(
    `This would write over ${ROLES[role]} ${JSON.stringify(path)}${outcome}. ${remedy}`,
    setting,
  );
}

export async function refuseToOverwrite(
  inputs: readonly InputFile[],
  path: string,
  setting: string,
): Promise<void> {
  const input = await findInput(inputs, path);
  if (input) throw overwriteError(input, setting);
}
