// Accepted replies, stored so that a resumed, replayed or continued run searches the same spaces with no new call.
import { z } from "zod";
import { type Notes, PROPOSED_SPACES } from "../../../automl/notes.ts";
import type { RunPlan } from "../../../automl/plan/index.ts";
import { hashText } from "../../../math/hash.ts";
import { parameterSchema } from "./prompts/search-spaces.ts";

const MAX_STORED = 100;

const storedSchema = z.object({
  /** From `questionKey`. */
  key: z.number(),
  provider: z.string(),
  model: z.string(),
  /** As in the reply. They are validated again on each use. */
  parameters: z.array(parameterSchema()),
});
const noteSchema = z.object({ version: z.literal(1), spaces: z.array(storedSchema) });

export type StoredSpace = z.output<typeof storedSchema>;

/** A hash of what the prompt says. It leaves out the scores, so that one more model on the leaderboard does not change the others' spaces. */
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

/** Newest first. An unreadable note counts as empty. */
export async function readStoredSpaces(notes?: Notes): Promise<StoredSpace[]> {
  return noteSchema.safeParse(await notes?.get(PROPOSED_SPACES)).data?.spaces ?? [];
}

export async function storeSpaces(added: readonly StoredSpace[], notes?: Notes): Promise<void> {
  const older = (await readStoredSpaces(notes)).filter(({ key }) => !added.some((each) => each.key === key));
  await notes?.set(PROPOSED_SPACES, { version: 1, spaces: [...added, ...older].slice(0, MAX_STORED) });
}
