// Parts of the schemas that replies are checked against.
import { z } from "zod";

/** An enum for providers that enforce the schema. Validation accepts any string, so the caller drops unknown names. */
export const oneOf = (names: readonly string[]): z.ZodString =>
  names.length > 0 ? z.string().meta({ enum: [...new Set(names)] }) : z.string();

/** Text with at least one letter. It is a refinement because strict JSON modes reject `minLength`. */
export const proseSchema = z.string().refine((text) => /\p{L}/u.test(text), "It must hold words");
