/** For a sentence. A share short of all or none never rounds to either. */
export function percent(share: number): string {
  if (share > 0 && share < 0.01) return "under 1%";
  return share > 0.99 && share < 1 ? "over 99%" : `${Math.round(share * 100)}%`;
}

export const capitalised = (text: string): string => text.replace(/^./u, (letter) => letter.toUpperCase());
