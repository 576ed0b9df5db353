/** The bytes in a value's typed arrays, each buffer counted once. */
export function estimateBytes(value: unknown, seen = new Set<unknown>()): number {
  if (typeof value === "string") return value.length * 2;
  if (typeof value !== "object" || value === null || seen.has(value)) return 0;
  seen.add(value);
  if (ArrayBuffer.isView(value)) return value.byteLength;
  return Object.values(value).reduce((total: number, member) => total + 8 + estimateBytes(member, seen), 0);
}

/** A least-recently-used cache with a limit in bytes. */
export class ByteCache<Value = unknown> {
  readonly #limit: number;
  readonly #entries = new Map<string, { value: Value; bytes: number; usedIn: number }>();
  #generation = 0;
  #bytes = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  get(key: string): Value | undefined {
    const entry = this.#entries.get(key);
    if (!entry) return undefined;
    this.#entries.delete(key);
    this.#entries.set(key, { ...entry, usedIn: this.#generation });
    return entry.value;
  }

  set(key: string, value: Value): void {
    const bytes = estimateBytes(value) + key.length * 2;
    if (bytes > this.#limit || this.#entries.has(key)) return;
    this.#entries.set(key, { value, bytes, usedIn: this.#generation });
    this.#bytes += bytes;
    for (const [oldest, entry] of this.#entries) {
      if (this.#bytes <= this.#limit) break;
      this.#entries.delete(oldest);
      this.#bytes -= entry.bytes;
    }
  }

  /** Evicts entries unused in this generation and the one before, so that memory stays flat over repeated runs. */
  endGeneration(): void {
    for (const [key, { usedIn, bytes }] of this.#entries) {
      if (usedIn >= this.#generation - 1) break;
      this.#entries.delete(key);
      this.#bytes -= bytes;
    }
    this.#generation++;
  }

  getOrCompute<Computed extends Value>(key: string, compute: () => Computed): Computed {
    const cached = this.get(key);
    if (cached !== undefined) return cached as Computed;
    const value = compute();
    this.set(key, value);
    return value;
  }
}
