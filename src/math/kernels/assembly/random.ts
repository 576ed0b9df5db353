let state: u32 = 1;
let lanes = i32x4.splat(1);

export function seedRandom(seed: u32): void {
  state = seed | 1;
  // Without the multiplication, the lanes would be shifted copies of one sequence.
  lanes = i32x4.mul(i32x4(word(), word(), word(), word()), i32x4.splat(0x2c1b3c6d));
}

/** Xorshift. */
function word(): u32 {
  state ^= state << 13;
  state ^= state >> 17;
  state ^= state << 5;
  return state;
}

/** The same generator in four lanes. */
export function randomBytes(): v128 {
  lanes = v128.xor(lanes, i32x4.shl(lanes, 13));
  lanes = v128.xor(lanes, i32x4.shr_u(lanes, 17));
  lanes = v128.xor(lanes, i32x4.shl(lanes, 5));
  return lanes;
}

export function randomBelow(limit: u32): u32 {
  return u32((u64(word()) * limit) >> 32);
}

/** Draws rows with replacement. Each row's f32 in `drawn` becomes its weight times how often it was drawn. */
export function bootstrap(weights: usize, rows: usize, draws: usize, seed: u32, drawn: usize): void {
  seedRandom(seed);
  memory.fill(drawn, 0, rows * 4);
  for (let draw: usize = 0; draw < draws; draw++) {
    const offset = usize(randomBelow(u32(rows))) * 4;
    store<f32>(drawn + offset, load<f32>(drawn + offset) + load<f32>(weights + offset));
  }
}

/** Bernoulli sampling: copies each listed row to `out` with this probability, and at least one. Returns the count. */
export function subsampleRows(rowList: usize, count: usize, probability: f64, seed: u32, out: usize): usize {
  seedRandom(seed);
  const limit = u32(min<f64>(probability * 4294967296.0, 4294967295.0));
  const forcedRow = rowList + usize(randomBelow(u32(count))) * 4;
  let end = out;
  for (let at = rowList; at < rowList + count * 4; at += 4) {
    store<u32>(end, load<u32>(at));
    end += (usize(word() <= limit) | usize(at === forcedRow)) * 4;
  }
  return (end - out) / 4;
}
