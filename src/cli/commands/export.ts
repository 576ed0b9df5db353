import type { Command } from "commander";
import { InputError } from "../../data/input-error.ts";
import { toOnnx } from "../../export/onnx/index.ts";
import { inputsOf, outputPorts } from "../../export/onnx/ports.ts";
import { counted, quote } from "../../format/index.ts";
import type { TrainedModel } from "../../model/file/index.ts";
import { readModel } from "../files.ts";
import { printReport } from "../output.ts";
import { commandInputs, refuseToOverwrite } from "../writing/inputs.ts";
import { writeAtomically } from "../writing/replace-files.ts";

async function readWithoutPlugins(path: string): Promise<TrainedModel> {
  try {
    return await readModel(path);
  } catch (error) {
    if (!(error instanceof InputError) || error.setting !== "plugins") throw error;
    throw new InputError(`${error.message} That cannot be written as ONNX; export another model.`);
  }
}

export function addExport(program: Command): void {
  const command = program
    .command("export")
    .usage("<model> --output <file> [options]")
    .description("write a saved model as ONNX, preprocessing included")
    .argument("<model>", "a .tabfit file")
    .requiredOption("--output <file>", "where to write; it must end in .onnx");
  command.action(async (modelPath: string, { output }: { output: string }) => {
    if (!/\.onnx$/i.test(output))
      throw new InputError(`The name ${quote(output)} does not say which format to write. End it in .onnx.`);
    await refuseToOverwrite(await commandInputs({ model: modelPath }), output, "output");
    const model = await readWithoutPlugins(modelPath);
    const file = toOnnx(model);
    await writeAtomically(output, file);
    const { classes } = model.info;
    const inputs = inputsOf(model);
    const outputs = outputPorts(classes.length).map(({ name }) => name);
    const warnings = inputs
      .filter(({ name, column }) => name !== column)
      .map(({ name, column }) => `The column ${quote(column)} is the input ${quote(name)}.`);
    printReport(command, { output, bytes: file.size, inputs, outputs, classes, warnings }, () => [
      `Wrote ${model.info.model} to ${output}. It takes ${counted(inputs.length, "input")}, one a column, and gives ${outputs.join(" and ")}.`,
    ]);
  });
}
