// Plain data as one run of bytes: a line of JSON, then its typed arrays. Reading it runs no code.
import type { z } from "zod";
import { InputError } from "../../data/input-error.ts";
import { decodePlain, encodePlain } from "../../ml/plain-data.ts";

const NEWLINE = 10;

export function pack(value: unknown): Uint8Array<ArrayBuffer> {
  const { json, bytes } = encodePlain(value);
  const text = new TextEncoder().encode(`${json}\n`);
  const packed = new Uint8Array(text.length + bytes.length);
  packed.set(text);
  packed.set(bytes, text.length);
  return packed;
}

export function damagedExperiment(): InputError {
  return new InputError(
    "This experiment is damaged or incomplete. Copy its file again, or download it anew.",
  );
}

/** The schema only checks, so that fields it does not know stay as they are. */
export function unpack<Value>(packed: Uint8Array | undefined, schema: z.ZodType): Value {
  if (!packed) throw damagedExperiment();
  const end = packed.indexOf(NEWLINE);
  try {
    const value = decodePlain(new TextDecoder().decode(packed.subarray(0, end)), packed.subarray(end + 1));
    schema.parse(value);
    return value as Value;
  } catch {
    throw damagedExperiment();
  }
}
