/** MurmurHash3's finaliser, in which every input bit affects every output bit. */
export function mixBits(word: number): number {
  let bits = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** FNV-1a over UTF-16 code units, then `mixBits`. */
export function hashText(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return mixBits(hash);
}

/** A 64-bit digest in hex. It tells data apart and notices damage; it is no defence against forgery. */
export function digest(words: ArrayLike<number>): string {
  let first = 0x9e3779b9;
  let second = words.length;
  for (let at = 0; at < words.length; at++) {
    first = Math.imul(first ^ words[at], 0x01000193);
    first ^= first >>> 15;
    second = Math.imul(second + words[at], 0x2c1b3c6d);
    second ^= second >>> 13;
  }
  return [first, second].map((half) => mixBits(half).toString(16).padStart(8, "0")).join("");
}
