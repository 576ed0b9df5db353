const WORDS = new Map([
  ["true", true],
  ["false", false],
  ["yes", true],
  ["no", false],
]);

/** Spellings of false/true, in the languages whose month names are read. */
const PAIRS = `
  false/true 0/1 n/y f/t off/on nein/ja n/j falsch/wahr non/oui faux/vrai no/sí no/si no/sì não/sim
  falso/verdadero falso/vero falso/verdadeiro nee/ja onwaar/waar`
  .trim()
  .split(/\s+/)
  .map((pair) => pair.split("/"));

const KNOWN = new Map([
  ...WORDS,
  ...PAIRS.flatMap((pair) => pair.map((word, at): [string, boolean] => [word, at === 1])),
]);

export function parseBoolean(text: string): boolean | undefined {
  return text.length > 5 ? undefined : WORDS.get(text.toLowerCase());
}

/** For a column known to be boolean, where 1, Y and T can mean nothing else. */
export function parseKnownBoolean(text: string): boolean | undefined {
  return KNOWN.get(text.toLowerCase().replace(/(?<=^[01])(\.0+|,00?)$/, ""));
}

/** Whether two labels, given by their match keys, are the no and yes of one pair: "F" goes with "T" but not with "Y". */
export function arePair(no: string, yes: string): boolean {
  return PAIRS.some(
    ([first, second]) => (first === no || WORDS.get(first)?.toString() === no) && second === yes,
  );
}
