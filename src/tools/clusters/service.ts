import type { ConfigInput } from "../../automl/config.ts";
import { BASELINE } from "../../automl/row-names.ts";
import { checkSettings } from "../../data/check-settings.ts";
import { InputError } from "../../data/input-error.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { DataFile } from "../../data/readers/reader.ts";
import { scanRows } from "../../data/scan-rows.ts";
import { writeRows } from "../../data/writers/write-rows.ts";
import { type WrittenFile, withNotices } from "../../data/writers/writer.ts";
import { createLlmClient } from "../../llm/ask.ts";
import type { Embedding } from "../../llm/embeddings/embedding-columns.ts";
import type { Usage } from "../../llm/language-model.ts";
import { sum } from "../../math/statistics.ts";
import type { FittedClusters } from "../../ml/features/clusters/features.ts";
import { type ClusterSettings, clusterSettingsSchema } from "../../ml/features/clusters/settings.ts";
import { ContextService } from "../../workbench/services/context.ts";
import {
  type ClusterName,
  type ClusterNames,
  estimateNamingCost,
  type NamingCost,
  nameClusters,
} from "./engine/cluster-names.ts";
import { textsToEmbed } from "./engine/embedded-file.ts";
import { type Exploration, exploreClusters } from "./engine/explore.ts";
import { type NamingRequest, namingInputOf } from "./engine/naming-input.ts";
import { writeRowClusters } from "./engine/row-clusters.ts";

export class ClustersService extends ContextService {
  async explore(given: ClusterSettings, split: ConfigInput, testSource?: DataFile): Promise<Exploration> {
    const settings = checkSettings(clusterSettingsSchema, given);
    const config = { ...split, keep: settings.columns, models: [BASELINE] };
    const { plan } = await this.context.workbench.prepare(config, { testSource });
    const last = this.context.hasRun() ? (await this.context.lastRun()).plan.holdout : undefined;
    return exploreClusters(plan, settings, last?.testTable ? undefined : last?.test);
  }

  rowClusters(fitted: FittedClusters): Promise<Blob> {
    return writeRowClusters(this.context.workbench.table, fitted);
  }

  embeddingSize(embedding: Omit<Embedding, "model">): { texts: number; tokens: number } {
    const { tokens } = textsToEmbed(this.context.workbench.table, embedding);
    return { texts: tokens.length, tokens: sum(tokens) };
  }

  /** The open table as a CSV that is safe in a spreadsheet. */
  async tableFile(file: DataFile, options: ReadOptions): Promise<WrittenFile> {
    const { names, batches } = await scanRows(file, options);
    async function* rows() {
      for await (const batch of batches) yield batch.rows;
    }
    return withNotices((notices) => writeRows("csv", names, rows(), { notices }));
  }

  namingCost(request: NamingRequest): Promise<NamingCost> {
    return estimateNamingCost(namingInputOf(request));
  }

  async nameClusters(
    request: NamingRequest,
    onNamed: (names: ClusterName[]) => void,
  ): Promise<ClusterNames & { usage: Usage }> {
    const { languageModel } = this.context.extras;
    if (!languageModel) throw new InputError("No language model is switched on.");
    const client = createLlmClient(languageModel);
    const named = await this.cancellable((signal) =>
      nameClusters((schema, prompt) => client.ask(schema, prompt, signal), namingInputOf(request), onNamed),
    );
    return { ...named, usage: client.usage };
  }
}
