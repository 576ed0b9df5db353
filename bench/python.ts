import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";

const VENV = "bench/.venv";
const IN_VENV = join(VENV, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");

let interpreter = process.env.BENCH_PYTHON;

/** BENCH_PYTHON, or else a virtual environment with the peers, made on first use. */
function python(): string {
  if (interpreter) return interpreter;
  if (!existsSync(IN_VENV)) execFileSync("python3", ["-m", "venv", VENV], { stdio: "inherit" });
  execFileSync(IN_VENV, ["-m", "pip", "install", "--quiet", "-r", "bench/requirements.txt"], {
    stdio: "inherit",
  });
  interpreter = IN_VENV;
  return interpreter;
}

export function runPython(script: string, ...args: (string | number)[]): string {
  const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
  return execFileSync(python(), [script, ...args.map(String)], { env, encoding: "utf8" });
}
