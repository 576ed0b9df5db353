import { type Markup, markup } from "../document/markup.ts";

/** Classes of the report's style sheet. Marks take their colour from them. */
export type Tone = "accent" | "neutral" | "contrast";

export function canvas(label: string, width: number, height: number, content: Markup | Markup[]): Markup {
  return markup`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${label}">${content}</svg>`;
}
