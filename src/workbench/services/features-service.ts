import { type ConfigInput, parseConfig } from "../../automl/config.ts";
import type { SearchSettings } from "../../automl/feature-settings.ts";
import { type FeaturePreview, previewFeatures } from "../../automl/features/preview.ts";
import type { FeatureSearchReport } from "../../automl/features/report.ts";
import { searchFeatures } from "../../automl/features/search.ts";
import { writeTransformed } from "../../automl/features/transformed.ts";
import { FeatureSet } from "../../automl/plan/feature-set.ts";
import type { RunPlan } from "../../automl/plan/index.ts";
import type { DataFile } from "../../data/readers/reader.ts";
import { type ColumnSchema, type Notice, schemaOf } from "../../data/table.ts";
import { type WrittenFile, withNotices } from "../../data/writers/writer.ts";
import { type FunctionFamily, usagesIn } from "../../ml/formulas/functions.ts";
import type { RelatedSettings } from "../../model/related-settings.ts";
import { guessKey } from "../../model/related-table.ts";
import { ContextService } from "./context.ts";
import { type RunFiles, readRelated } from "./run-files.ts";

export interface SecondTable {
  rows: number;
  columns: ColumnSchema[];
  /** The likeliest key. */
  guess: RelatedSettings;
}

export class FeaturesService extends ContextService {
  /** How each function is written, by family. */
  functions(): Record<Exclude<FunctionFamily, "summary">, string[]> {
    return {
      row: usagesIn("row"),
      text: usagesIn("text"),
      group: usagesIn("group"),
      history: usagesIn("history"),
      related: usagesIn("related"),
    };
  }

  async secondTable(file: File, target: string): Promise<SecondTable> {
    const related = await readRelated(file);
    const guess = guessKey(this.context.workbench.table, related, target);
    return { rows: related.rows, columns: related.columns.map(schemaOf), guess };
  }

  /** Rejects if the second table cannot be matched. An error in one feature is reported in that feature's preview. */
  async preview(
    given: ConfigInput,
    { related }: RunFiles,
  ): Promise<{ features: FeaturePreview[]; notices: Notice[] }> {
    const config = parseConfig(given);
    const notices: Notice[] = [];
    const second = related && (await readRelated(related));
    const baseFeatures = new FeatureSet(
      this.context.workbench.table,
      { ...config, features: [] },
      second,
      notices,
    );
    return { features: previewFeatures(config.features ?? [], baseFeatures), notices };
  }

  search(
    config: ConfigInput,
    files: RunFiles,
    engineer: Partial<SearchSettings>,
    onStep: (step: string) => void,
  ): Promise<FeatureSearchReport> {
    const { languageModel } = this.context.extras;
    return this.cancellable(async (signal) =>
      searchFeatures(await this.#plan({ ...config, engineer }, files), { languageModel, signal, onStep }),
    );
  }

  /** `file` is the open table's. */
  async transformed(file: DataFile, config: ConfigInput, files: RunFiles): Promise<WrittenFile> {
    const plan = await this.#plan(config, files);
    return withNotices((notices) =>
      writeTransformed(file, plan, { format: "csv", includeTarget: true }, notices),
    );
  }

  async #plan(config: ConfigInput, { test, related }: RunFiles): Promise<RunPlan> {
    const inputs = { testSource: test, related: related && (await readRelated(related)) };
    return (await this.context.workbench.prepare(config, inputs)).plan;
  }
}
