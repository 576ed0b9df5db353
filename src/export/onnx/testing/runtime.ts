import { env, InferenceSession, Tensor } from "onnxruntime-web";

env.wasm.numThreads = 1;

/** Runs an ONNX file on columns of numbers or of strings, given by input name. */
export async function runOnnx(bytes, columns) {
  const session = await InferenceSession.create(bytes);
  const feeds = Object.entries(columns).map(([name, values]) => [
    name,
    typeof values[0] === "string"
      ? new Tensor("string", values)
      : new Tensor("float64", Float64Array.from(values)),
  ]);
  const { prediction, probabilities } = await session.run(Object.fromEntries(feeds));
  await session.release();
  return { prediction: [...prediction.data], probabilities: probabilities && [...probabilities.data] };
}
