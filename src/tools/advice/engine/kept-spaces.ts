// Accepted replies, kept so that a resumed, replayed or continued run searches the same spaces with no new call.
import { z } from "zod";
import { type Notes, PROPOSED_SPACES } from "../../../automl/notes.ts";
import type { RunPlan } from "../../../automl/plan/index.ts";
import { hashText } from "../../../math/hash.ts";
import { parameterSchema } from "./prompts/search-spaces.ts";

const MAX_KEPT = 100;

const keptSchema = z.object({
  /** Of the question: see `questionKey`. */
  key: z.number(),
  provider: z.string(),
  model: z.string(),
  /** As the reply had them. They are vetted anew each time. */
  parameters: z.array(parameterSchema()),
});
const noteSchema = z.object({ version: z.literal(1), spaces: z.array(keptSchema) });

export type StoredSpace = z.output<typeof keptSchema>;

/** It leaves out the scores, so that one more model on the leaderboard does not change the others' spaces. */
export function questionKey(model: string, { summary, config }: RunPlan): number {
  const used = summary.columns.filter((column) => column.used).map(({ column }) => column);
  const { description = "", share } = config;
  return hashText(
    JSON.stringify([
      model,
      summary.target,
      summary.task,
      summary.metric,
      summary.rows.train,
      used,
      description,
      share.toSorted(),
    ]),
  );
}

/** Newest first. A note that cannot be read holds none. */
export async function readStoredSpaces(notes?: Notes): Promise<StoredSpace[]> {
  return noteSchema.safeParse(await notes?.get(PROPOSED_SPACES)).data?.spaces ?? [];
}

export async function storeSpaces(added: readonly StoredSpace[], notes?: Notes): Promise<void> {
  const older = (await readStoredSpaces(notes)).filter(({ key }) => !added.some((each) => each.key === key));
  await notes?.set(PROPOSED_SPACES, { version: 1, spaces: [...added, ...older].slice(0, MAX_KEPT) });
}
