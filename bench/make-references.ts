import { runPython } from "./python.ts";

runPython("native", "bench/reference/generate.py", ...process.argv.slice(2));
