import { leadingText } from "../signatures.ts";

/** The start of the JSON itself, after any comment lines or Markdown fence that it was copied with. */
export function jsonOpening(head: Uint8Array): string {
  return leadingText(head).replace(/^(?:(?:```|\/\/|#).*[\r\n]\s*)*/, "");
}
