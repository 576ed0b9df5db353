import { spawnSync } from "node:child_process";

const INTERPRETER = process.env.PYTHON ?? "python3";
const FIND_PACKAGES = `from importlib.util import find_spec
assert all(map(find_spec, ["lightgbm", "optuna", "pandas", "sklearn"]))`;

/** Runs Python in a folder, on one thread and without writing bytecode there. */
export function python(folder, args, input?) {
  return spawnSync(INTERPRETER, ["-B", ...args], {
    cwd: folder,
    env: { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", TABFIT_STORAGE: "" },
    encoding: "utf8",
    input,
  });
}

/** A Python that `PYTHON` names is always used, so that a broken installation fails the tests and cannot skip them. */
export const HAS_PYTHON = "PYTHON" in process.env || python(".", ["-c", FIND_PACKAGES]).status === 0;
