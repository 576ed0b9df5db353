/** Plain data that is kept with the experiment. */
export interface Notes {
  get(key: string): Promise<unknown>;
  set(key: string, value: unknown): Promise<void>;
}

/** The note that holds accepted replies, from which a later run takes the same search spaces. */
export const PROPOSED_SPACES = "proposed-spaces";
