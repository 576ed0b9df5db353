import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect } from "vitest";

/** The built program, as package.json names it. */
export const BIN = resolve(JSON.parse(readFileSync("package.json", "utf8")).bin.tabfit);

/** Runs the CLI in a scratch folder that is removed after the file's tests. */
export function workspace(env = {}) {
  const folder = mkdtempSync(join(tmpdir(), "tabfit-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const tabfit = (...args) =>
    new Promise((done) => {
      execFile(
        process.execPath,
        [BIN, ...args],
        { cwd: folder, env: { ...process.env, ...env }, maxBuffer: 2 ** 28 },
        (error, stdout, stderr) => done({ code: error?.code ?? 0, stdout, stderr }),
      );
    });
  return {
    folder,
    tabfit,
    write: (name, content) => writeFileSync(join(folder, name), content),
    read: (name) => readFileSync(join(folder, name), "utf8"),
    async json(...args) {
      const { code, stdout, stderr } = await tabfit(...args, "--json");
      expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
      return JSON.parse(stdout);
    },
  };
}
