import { type Command, InvalidArgumentError, Option } from "commander";
import { counted } from "../../format/index.ts";
import { driftWarnings } from "../../model/prediction/drift-report.ts";
import { DEFAULT_LEVEL, formatLevel } from "../../model/prediction/level.ts";
import { predictSource, writePredictions } from "../../model/prediction/predict.ts";
import { loadPluginFiles, loadSource, readModel } from "../files.ts";
import { addReadFlags, addTableOutputFlag, parseReadFlags, type ReadFlags, withFlagHint } from "../flags.ts";
import { printReport } from "../output.ts";
import { commandInputs } from "../writing/inputs.ts";
import { writeAtomically } from "../writing/replace-files.ts";
import { prepareTableOutput } from "../writing/table-output.ts";

interface PredictFlags extends ReadFlags {
  output: string;
  unlabelled?: boolean;
  interval?: number;
  history?: string;
  related?: string;
}

/** 90, 90% and 0.9 are one level. */
function parseLevel(text: string): number {
  const [, digits, percent] = /^(\d*\.?\d+)(%?)$/.exec(text.trim()) ?? [];
  const level = percent || Number(digits) > 1 ? Number(`${digits}e-2`) : Number(digits);
  if (Number.isNaN(level)) throw new InvalidArgumentError("It must be a level, such as 90% or 0.9.");
  return level;
}

export function addPredict(program: Command): void {
  const command = program
    .command("predict")
    .usage("<model> <file> --output <file> [options]")
    .description("add a saved model's predictions to a table")
    .argument("<model>", "a .tabfit file, as `run --out` writes")
    .argument("<file>", "a path, a URL or openml:ID");
  addTableOutputFlag(command)
    .option("--unlabelled", "predict only the rows whose target is blank")
    .option("--history <file>", "earlier rows, for a model whose features look back in time")
    .option("--related <file>", "the second table, for a model whose features read one")
    .addOption(
      new Option("--interval [level]", "for regression, add prediction_low and prediction_high at this level")
        .preset(formatLevel(DEFAULT_LEVEL))
        .argParser(parseLevel),
    );
  addReadFlags(command).action(async (modelPath: string, name: string, flags: PredictFlags) => {
    const { output, unlabelled, interval } = flags;
    const destination = await prepareTableOutput(
      output,
      await commandInputs({ ...flags, data: name, model: modelPath }),
    );
    const read = parseReadFlags(flags);
    await loadPluginFiles(flags.plugin);
    const model = await readModel(modelPath);
    const { file } = await loadSource(name);
    await destination.checkInPlace(file, read, { schema: model.info.columns });
    const predicted = await predictSource(model, file, {
      read,
      unlabelled,
      interval,
      history: flags.history === undefined ? undefined : (await loadSource(flags.history)).file,
      related: flags.related === undefined ? undefined : (await loadSource(flags.related)).file,
    });
    const { rows, inputRows, addedNames, intervals, drift, notices } = predicted;
    if (rows < inputRows) destination.refuseInPlace(`its ${counted(inputRows - rows, "labelled row")}`);
    await writeAtomically(output, await writePredictions(predicted, destination.format, notices));
    const warnings = [...notices.map(withFlagHint), ...driftWarnings(drift), ...destination.warnings];
    const bounds = intervals ? `, and their ${formatLevel(intervals.level)} intervals,` : "";
    printReport(
      command,
      { rows, output, added: addedNames, interval: intervals?.level ?? null, drift, warnings },
      () => [
        `Wrote ${counted(rows, "row")} with ${model.info.model}'s predictions of ${model.info.target}${bounds} to ${output}.`,
      ],
    );
  });
}
