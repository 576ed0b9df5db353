import { quote } from "../format/index.ts";
import { InputError } from "./input-error.ts";

export interface Named {
  name: string;
  aliases?: readonly string[];
}

const lookupKey = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");

/** Named definitions (models, metrics…) that plug-ins can add to. Look-up ignores case, spaces and dashes. */
export class Registry<Entry extends Named> {
  readonly #noun: string;
  readonly #entries: Entry[] = [];
  readonly #byKey = new Map<string, Entry>();

  constructor(noun: string, entries: readonly Entry[]) {
    this.#noun = noun;
    for (const entry of entries) this.add(entry);
  }

  add(entry: Entry): void {
    if (this.#entries.includes(entry)) return;
    const names = [entry.name, ...(entry.aliases ?? [])];
    const taken = names.find((name) => this.#byKey.has(lookupKey(name)));
    if (taken) throw new InputError(`There is already a ${this.#noun} called ${quote(taken)}.`);
    for (const name of names) this.#byKey.set(lookupKey(name), entry);
    this.#entries.push(entry);
  }

  find(name: string): Entry | undefined {
    return this.#byKey.get(lookupKey(name));
  }

  get(name: string): Entry {
    const entry = this.find(name);
    if (entry) return entry;
    const known = this.#entries.map((each) => each.name).join(", ");
    throw new InputError(`There is no ${this.#noun} called ${quote(name)}. Choose from: ${known}.`);
  }

  all(): readonly Entry[] {
    return this.#entries;
  }
}
