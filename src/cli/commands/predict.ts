import type { Command } from "commander";
import { counted } from "../../data/input-error.ts";
import { writerForFile } from "../../data/writers/write-rows.ts";
import { loadModel } from "../../experiment/model-file.ts";
import { loadPlugins } from "../../experiment/plugins.ts";
import { predictSource, writePredictions } from "../../experiment/prediction/predict.ts";
import { openNamed, pluginUrls, prepareToWrite, readBytes, writeWhole } from "../files.ts";
import { addReadFlags, type ReadFlags, readOptionsOf, withFlagHint } from "../flags.ts";
import { report } from "../output.ts";

interface PredictFlags extends ReadFlags {
  output: string;
  unlabelled?: boolean;
}

export function addPredict(program: Command): void {
  const command = program
    .command("predict")
    .description("add a saved model's predictions to a table")
    .argument("<model>", "a .tabfit file")
    .argument("<file>", "a path, a URL or openml:ID")
    .requiredOption("--output <file>", "where to write; its ending chooses csv, tsv, xlsx, parquet or json")
    .option("--unlabelled", "only the rows whose target is blank");
  addReadFlags(command).action(async (modelPath: string, name: string, flags: PredictFlags) => {
    const { output, unlabelled } = flags;
    const format = writerForFile(output).name;
    const read = readOptionsOf(flags);
    await loadPlugins(pluginUrls(flags.plugin));
    const model = loadModel(await readBytes(modelPath));
    const predicted = await predictSource(model, (await openNamed(name)).file, { read, unlabelled });
    await prepareToWrite(output);
    await writeWhole(output, await writePredictions(predicted, format));
    const { rows, addedNames, notices } = predicted;
    report(command, { rows, output, added: addedNames, warnings: notices.map(withFlagHint) }, () => [
      `Wrote ${counted(rows, "row")} with ${model.info.model}'s predictions of ${model.info.target} to ${output}.`,
    ]);
  });
}
