import { runPython } from "./python.ts";

runPython("bench/reference/generate.py", ...process.argv.slice(2));
