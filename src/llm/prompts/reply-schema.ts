// Parts of the schemas that replies are checked against.
import { z } from "zod";

/** A provider that enforces the schema keeps to these names. From any other, an unknown one is dropped later. */
export const oneOf = (names: readonly string[]): z.ZodString =>
  names.length > 0 ? z.string().meta({ enum: [...new Set(names)] }) : z.string();

/** A refinement, as strict schemas take no `minLength`. */
export const proseSchema = z.string().refine((text) => /\p{L}/u.test(text), "It must hold words");
