import { dateEncoder } from "./date-parts.ts";
import type { Encoder } from "./encoder.ts";
import { nativeEncoder } from "./native.ts";
import { numberEncoder } from "./number.ts";
import { oneHotEncoder } from "./one-hot.ts";
import { ordinalEncoder } from "./ordinal.ts";
import { targetEncoder } from "./target-means.ts";

export type EncoderName = "number" | "date" | "onehot" | "ordinal" | "target" | "native";

export const encoders: Record<EncoderName, Encoder> = {
  number: numberEncoder,
  date: dateEncoder,
  onehot: oneHotEncoder,
  ordinal: ordinalEncoder,
  target: targetEncoder,
  native: nativeEncoder,
};
