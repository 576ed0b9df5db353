/** The ways in which a new row can be unlike every training row, as bit flags. An unknown text counts as unseen. */
export const NOVELTY_FLAGS = { unseenCategory: 1, outOfRange: 2, newBlank: 4 } as const;

export type NoveltyKind = keyof typeof NOVELTY_FLAGS;
export const NOVELTY_KINDS = Object.keys(NOVELTY_FLAGS) as NoveltyKind[];
