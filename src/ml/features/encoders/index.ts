import { dateEncoder } from "./date-parts.ts";
import type { Encoder } from "./encoder.ts";
import { nativeEncoder } from "./native.ts";
import { numberEncoder } from "./number.ts";
import { oneHotEncoder } from "./one-hot.ts";
import { ordinalEncoder } from "./ordinal.ts";
import { targetEncoder } from "./target-encoding.ts";
import { reducedTextEncoder, termsEncoder } from "./text.ts";

export type EncoderName = "number" | "date" | "onehot" | "ordinal" | "target" | "native" | TextEncoderName;
export type TextEncoderName = "terms" | "reducedText";

export const readsText = (encoder: EncoderName): encoder is TextEncoderName =>
  encoder === "terms" || encoder === "reducedText";

export const encoders: Record<EncoderName, Encoder> = {
  number: numberEncoder,
  date: dateEncoder,
  onehot: oneHotEncoder,
  ordinal: ordinalEncoder,
  target: targetEncoder,
  native: nativeEncoder,
  terms: termsEncoder,
  reducedText: reducedTextEncoder,
};
