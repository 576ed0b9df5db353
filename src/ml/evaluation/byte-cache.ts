/** The bytes in a value's typed arrays, each buffer counted once. */
export function bytesOf(value: unknown, seen = new Set<unknown>()): number {
  if (typeof value === "string") return value.length * 2;
  if (typeof value !== "object" || value === null || seen.has(value)) return 0;
  seen.add(value);
  if (ArrayBuffer.isView(value)) return value.byteLength;
  return Object.values(value).reduce((total: number, member) => total + 8 + bytesOf(member, seen), 0);
}

/** Keeps what was used most recently, up to a total size. */
export class ByteCache<Value = unknown> {
  readonly #limit: number;
  readonly #entries = new Map<string, { value: Value; bytes: number; usedIn: number }>();
  #era = 0;
  #bytes = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  get(key: string): Value | undefined {
    const entry = this.#entries.get(key);
    if (!entry) return undefined;
    this.#entries.delete(key);
    this.#entries.set(key, { ...entry, usedIn: this.#era });
    return entry.value;
  }

  set(key: string, value: Value): void {
    const bytes = bytesOf(value) + key.length * 2;
    if (bytes > this.#limit || this.#entries.has(key)) return;
    this.#entries.set(key, { value, bytes, usedIn: this.#era });
    this.#bytes += bytes;
    for (const [oldest, entry] of this.#entries) {
      if (this.#bytes <= this.#limit) break;
      this.#entries.delete(oldest);
      this.#bytes -= entry.bytes;
    }
  }

  /** Drops what was used neither in the era that ends nor in the one before, so that repeated work leaves memory flat. */
  endEra(): void {
    for (const [key, { usedIn, bytes }] of this.#entries) {
      if (usedIn >= this.#era - 1) break;
      this.#entries.delete(key);
      this.#bytes -= bytes;
    }
    this.#era++;
  }

  remember<Computed extends Value>(key: string, compute: () => Computed): Computed {
    const known = this.get(key);
    if (known !== undefined) return known as Computed;
    const value = compute();
    this.set(key, value);
    return value;
  }
}
