import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";

/** AutoGluon pins older libraries, so the AutoML peers have an environment of their own. So has the exported project. */
const REQUIREMENTS = {
  native: "bench/requirements.txt",
  automl: "bench/requirements-automl.txt",
  project: "src/export/python/template/requirements.txt",
};
type Environment = keyof typeof REQUIREMENTS;

const ready = new Set<Environment>();

/** A virtual environment with the peers, made and brought up to date on first use. */
export function python(environment: Environment): string {
  const folder = join("bench/.venv", environment);
  const interpreter = join(folder, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  if (!existsSync(interpreter)) execFileSync("python3", ["-m", "venv", folder], { stdio: "inherit" });
  if (!ready.has(environment))
    execFileSync(interpreter, ["-m", "pip", "install", "--quiet", "-r", REQUIREMENTS[environment]], {
      stdio: "inherit",
    });
  ready.add(environment);
  return interpreter;
}

export function runPython(environment: Environment, ...args: (string | number)[]): string {
  const oneThread = environment === "native" ? { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" } : {};
  return execFileSync(python(environment), args.map(String), {
    env: { ...process.env, ...oneThread },
    encoding: "utf8",
  });
}

/** The JSON on a script's last line; libraries may print before it. */
export function askPython<Answer>(environment: Environment, ...args: (string | number)[]): Answer {
  return JSON.parse(
    runPython(environment, ...args)
      .trim()
      .split("\n")
      .at(-1) ?? "",
  );
}
