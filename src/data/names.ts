/** "PassengerId" and "passenger_id" both give "passenger id", and "SKUCode" gives "sku code". */
export function nameInWords(name: string): string {
  return name
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, " ")
    .replace(/[^\p{L}\d#№]+/gu, " ")
    .trim()
    .toLowerCase();
}

/** `base` if it is not taken, or else the first free one of base_2, base_3… */
export function uniqueName(
  base: string,
  isTaken: (name: string) => boolean,
  numbered = (number: number): string => `${base}_${number}`,
): string {
  let name = base;
  for (let number = 2; isTaken(name); number++) name = numbered(number);
  return name;
}
