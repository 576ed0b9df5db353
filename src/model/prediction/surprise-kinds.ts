/** The ways in which a new row can be unlike every training row, as bit flags. An unknown text counts as unseen. */
export const SURPRISES = { unseenCategory: 1, outOfRange: 2, newBlank: 4 } as const;

export type SurpriseKind = keyof typeof SURPRISES;
export const SURPRISE_KINDS = Object.keys(SURPRISES) as SurpriseKind[];
