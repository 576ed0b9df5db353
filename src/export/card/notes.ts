import { InputError } from "../../data/input-error.ts";
import { quote } from "../../format/index.ts";
import { CARD_FIELDS, type CardField, type CardNotes, MAX_NOTE_LENGTH } from "./fields.ts";

export const CARD_FORMAT = { format: "tabfit-model-card", version: 1 } as const;

const memberOf = (holder: unknown, key: string): unknown =>
  typeof holder === "object" && holder !== null ? Reflect.get(holder, key) : undefined;

/** Accepts an object of fields, or a whole model card as JSON. */
export function readCardNotes(given: unknown): CardNotes {
  const isCard = memberOf(given, "format") === CARD_FORMAT.format;
  if (isCard && memberOf(given, "version") !== CARD_FORMAT.version)
    throw new InputError("This model card is from a newer Tabfit. Update Tabfit to read it.", "card");
  const keys: string[] = CARD_FIELDS.map(({ key }) => key);
  const unknownKey = isCard ? undefined : Object.keys(given ?? {}).find((key) => !keys.includes(key));
  if (unknownKey !== undefined)
    throw new InputError(
      `A model card has no field ${quote(unknownKey)}. It has: ${keys.join(", ")}.`,
      "card",
    );
  const notes: CardNotes = {};
  for (const { key, section } of CARD_FIELDS) {
    const text = memberOf(isCard ? memberOf(given, section) : given, key) ?? "";
    if (typeof text !== "string" || text.length > MAX_NOTE_LENGTH)
      throw new InputError(
        `The model card's ${key} must be text of at most ${MAX_NOTE_LENGTH} characters.`,
        "card",
      );
    if (text.trim()) notes[key] = text.trim();
  }
  return notes;
}

/** A field that was not written is null. */
export function notesIn<Section extends CardField["section"]>(section: Section, notes: CardNotes) {
  const fields = CARD_FIELDS.filter((field) => field.section === section);
  return Object.fromEntries(fields.map(({ key }) => [key, notes[key] ?? null])) as Record<
    Extract<CardField, { section: Section }>["key"],
    string | null
  >;
}
