import { requireColumn } from "../../data/column-access.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { LoadedTable } from "../../data/read-table.ts";
import type { DataFile } from "../../data/readers/reader.ts";
import { writeRows } from "../../data/writers/write-rows.ts";
import { type WrittenFile, withNotices } from "../../data/writers/writer.ts";
import { throttledYield } from "../../data/yielding.ts";
import type { CompletionRequest } from "../../llm/language-model.ts";
import { guessTask } from "../../ml/target-column.ts";
import { ContextService } from "../../workbench/services/context.ts";
import type { CheckName, CheckPlan, CheckResult, CheckSettings } from "./engine/checks.ts";
import { type CopyKind, type CopyOptions, type PerturbedCopy, perturbTable } from "./engine/copies/index.ts";
import { proposeWording, type Wording } from "./engine/copies/wording.ts";
import { type Excerpt, readExcerpt } from "./engine/excerpt.ts";
import { planCheck } from "./engine/queries/planners.ts";
import { memorisationReport, type ReportSubject } from "./engine/report.ts";

/** How the open table was read, which the page knows. */
export interface FileReading {
  file: DataFile;
  options: ReadOptions;
  detected: LoadedTable["detected"];
}

/** Writes the queries and scores the replies. The page sends them, as the key and the consent are there. */
export class MemorisationService extends ContextService {
  readonly #plans = new Map<CheckName, CheckPlan>();
  #read?: { seed: number; excerpt: Excerpt };

  async source(reading: FileReading, seed: number) {
    const { isRaw, isWhole, names, blocks } = await this.#excerpt(reading, seed);
    return { isRaw, isWhole, names, rows: blocks.flat().length };
  }

  async requests(
    reading: FileReading,
    check: CheckName,
    settings: CheckSettings,
  ): Promise<CompletionRequest[]> {
    const excerpt = await this.#excerpt(reading, settings.seed);
    const plan = planCheck(check, excerpt, settings, reading.file.name);
    this.#plans.set(check, plan);
    return plan.requests;
  }

  /** For the replies to a check's latest requests. */
  scoreReplies(check: CheckName, replies: string[]): CheckResult {
    const plan = this.#plans.get(check);
    if (!plan) throw new Error(`The check ${check} has no requests.`);
    return plan.scoreReplies(replies);
  }

  async report(reading: FileReading, subject: ReportSubject): Promise<Blob> {
    const source = await this.source(reading, subject.settings.seed);
    const text = memorisationReport(reading.file.name, source, subject);
    return new Blob([text], { type: "text/markdown;charset=utf-8" });
  }

  wording(): Wording[] {
    return proposeWording(this.context.workbench.table);
  }

  async copy(
    kind: CopyKind,
    given: Omit<CopyOptions, "task"> & Partial<CopyOptions>,
    wording?: Wording[],
  ): Promise<WrittenFile & { columns: PerturbedCopy["columns"]; task: CopyOptions["task"] }> {
    const { table } = this.context.workbench;
    const task = given.task ?? guessTask(requireColumn(table, given.target, "target")).task;
    const { columns, batches } = perturbTable(table, kind, { ...given, task }, wording);
    // Yields between batches, as this worker may also be running an experiment.
    async function* paced() {
      const pause = throttledYield();
      for (const batch of batches) {
        await pause();
        yield batch;
      }
    }
    const names = columns.map(({ name }) => name);
    const written = await withNotices((notices) => writeRows("csv", names, paced(), { notices }));
    return { ...written, columns, task };
  }

  async #excerpt({ file, options, detected }: FileReading, seed: number): Promise<Excerpt> {
    if (this.#read?.seed === seed) return this.#read.excerpt;
    const { table } = this.context.workbench;
    const excerpt = await readExcerpt(file, options, { table, detected }, seed);
    this.#read = { seed, excerpt };
    return excerpt;
  }
}
