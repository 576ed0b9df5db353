// What an ONNX model takes and gives.

import { taskOf } from "../../ml/target.ts";
import type { TrainedModel } from "../../model/file/index.ts";
import type { Port } from "./protobuf.ts";

export const [PREDICTION, PROBABILITIES] = ["prediction", "probabilities"];

const FORMS = {
  number: { element: "double", about: "Numbers; NaN if missing." },
  date: { element: "double", about: "Dates as milliseconds since 1970-01-01 UTC; NaN if missing." },
  text: { element: "string", about: "Categories as text; the empty string if missing." },
} as const;

export interface OnnxInput {
  name: string;
  column: string;
  form: keyof typeof FORMS;
  /** What training's numbers were in: a currency, a unit, or "%" for fractions of 1. */
  unit?: string;
  /** The zone of training's times. Without one, a time on the clock is given as if it were UTC. */
  zone?: string;
}

/** One for each column, under the column's name. A name that runtimes could not use gains underscores. */
export function inputsOf({ predictor, info }: TrainedModel): OnnxInput[] {
  const encoders = new Map(
    predictor.members
      .flat()
      .flatMap(({ features }) => features.columns.map(({ name, encoder }) => [name, encoder])),
  );
  const formats = new Map(info.columns.map(({ name, format }) => [name, format]));
  const reserved = [PREDICTION, PROBABILITIES, "__proto__"];
  const taken = new Set([...reserved, ...encoders.keys()]);
  return Array.from(encoders, ([column, encoder]) => {
    let name = column.replace(/[\0\p{Cs}]/gu, "_");
    if (name !== column || reserved.includes(name)) while (taken.has(name)) name += "_";
    taken.add(name);
    const form = encoder === "number" || encoder === "date" ? encoder : "text";
    const { units, zone } = formats.get(column) ?? {};
    return { name, column, form, unit: units?.[0] || undefined, zone };
  });
}

export function inputPort({ name, form }: OnnxInput): Port {
  return { name, shape: ["rows"], ...FORMS[form] };
}

export function outputPorts(classes: number): Port[] {
  const isRegression = taskOf(classes) === "regression";
  const prediction: Port = { name: PREDICTION, element: isRegression ? "double" : "string", shape: ["rows"] };
  if (isRegression) return [prediction];
  const about = 'In the order of the metadata\'s "classes".';
  return [prediction, { name: PROBABILITIES, element: "double", shape: ["rows", classes], about }];
}
