// A real model through the whole path: in Chromium by wllama, and from the CLI behind llama-cpp-python.
import { execFile } from "node:child_process";
import { basename } from "node:path";
import { promisify } from "node:util";
import { chromium, expect } from "@playwright/test";
import { build, preview } from "vite";
import { App } from "../../e2e/harness/app.ts";
import { launchOptions } from "../../scripts/browser.ts";
import type { LanguageModelReport } from "../../src/automl/llm-report.ts";
import type { RunResult } from "../../src/automl/result.ts";
import { printTable } from "../report.ts";
import { findModel, serveModel } from "./language-model-server.ts";

/** For one call, and generous, since a timeout would say nothing about the model. */
const SECONDS = 1800;
const SITE = { logLevel: "error", build: { outDir: "bench/.work/app" } } as const;

const CASES = [
  { file: "iris.csv", target: "species", model: "DecisionTree" },
  { file: "diabetes.csv", target: "progression", model: "Ridge" },
  { file: "penguins.csv", target: "Species", model: "RandomForest" },
  { file: "wine.csv", target: "cultivar", model: "KNeighbors" },
];
type Case = (typeof CASES)[number];
/** WebAssembly on one thread is several times slower. */
const CASES_IN_CHROMIUM = 2;

async function inChromium(gguf: string): Promise<LanguageModelReport[]> {
  await build(SITE);
  const site = await preview({ ...SITE, preview: { host: "127.0.0.1", port: 0 } });
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage();
    const app = new App(page);
    page.setDefaultTimeout(SECONDS * 1000);
    await page.goto(`${site.resolvedUrls?.local[0]}#/language-model`);
    await app.field("A GGUF file").check();
    await page.getByLabel("Choose a GGUF file").setInputFiles(gguf);
    await app.enter("Time limit", String(SECONDS));
    await app.button("Switch on").click();
    await app.button("Switch off").or(app.alert).waitFor();
    expect(await app.alert.allTextContents()).toEqual([]);
    const reports = [];
    for (const { file, target, model } of CASES.slice(0, CASES_IN_CHROMIUM)) {
      await app.fileInput.setInputFiles(`public/samples/${file}`);
      await app.heading(file).waitFor();
      await app.target.selectOption(target);
      await app.pickModels(model);
      await app.field("Tune the best models").check();
      await app.enter("Trials", "8");
      await app.runButton.click();
      await app.finished(3 * SECONDS * 1000);
      await app.go("Export");
      await app.field("Result").check();
      const result: RunResult = JSON.parse(String((await app.download("Download result.json")).content));
      reports.push(result.llm);
    }
    return reports;
  } finally {
    await browser.close();
    await site.close();
  }
}

async function fromCli({ file, target, model }: Case, url: string): Promise<LanguageModelReport> {
  const { stdout } = await promisify(execFile)(process.execPath, [
    ...["dist/node/cli.js", "run", `public/samples/${file}`, "--target", target, "--models", model],
    ...["--trials", "8", "--no-ensemble", "--jobs", "1", "--json"],
    ...["--llm", "custom:smollm2", "--llm-url", url, "--llm-timeout", String(SECONDS)],
  ]);
  return (JSON.parse(stdout) as RunResult).llm;
}

async function behindServer(python: string, gguf: string): Promise<LanguageModelReport[]> {
  const server = await serveModel(python, gguf);
  try {
    const reports = [];
    for (const each of CASES) reports.push(await fromCli(each, server.url));
    return reports;
  } finally {
    server.close();
  }
}

function report(title: string, reports: LanguageModelReport[]): void {
  const rows = reports.flatMap(({ proposals, calls, totalTokens, summary, hypotheses }, at) =>
    proposals.map(({ model, used, reason, adjustments, outcome }) => [
      ...[CASES[at].file, model, String(calls), String(totalTokens)],
      used === "proposed" ? "yes" : `no: ${reason}`,
      String(adjustments.length),
      outcome ? (outcome.beatDefaults ? "yes" : "no") : "",
      [summary && "summary", hypotheses && "hypotheses"].filter(Boolean).join(", "),
    ]),
  );
  const valid = reports.flatMap(({ proposals }) => proposals).filter(({ used }) => used === "proposed");
  printTable(
    `${title}: ${valid.length} of ${rows.length} proposals were valid`,
    [
      "Table",
      "Model",
      "Calls",
      "Tokens",
      "Valid",
      "Parts dropped or clamped",
      "Beat the defaults",
      "Also wrote",
    ],
    rows,
  );
  if (reports.some(({ completionTokens }) => completionTokens === 0))
    throw new Error("In some run the model wrote nothing, so the path to it is broken.");
}

export async function languageModel(): Promise<void> {
  const python = process.env.TABFIT_LLM_PYTHON;
  if (!python) {
    console.log(
      "Skipped: set TABFIT_LLM_PYTHON to a Python with bench/integration/language-model-requirements.txt installed.",
    );
    return;
  }
  const gguf = findModel(python);
  await Promise.all([
    behindServer(python, gguf).then((reports) =>
      report(`${basename(gguf)} behind llama-cpp-python`, reports),
    ),
    inChromium(gguf).then((reports) => report(`${basename(gguf)} in Chromium`, reports)),
  ]);
}
