export function sumLanes(lanes: v128): f32 {
  return (
    f32x4.extract_lane(lanes, 0) +
    f32x4.extract_lane(lanes, 1) +
    f32x4.extract_lane(lanes, 2) +
    f32x4.extract_lane(lanes, 3)
  );
}

export function sumPair(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function storeFour(out: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(out, a);
  v128.store(out, b, 16);
  v128.store(out, c, 32);
  v128.store(out, d, 48);
}

/** `sum + a * b`, in two roundings: a fused form would differ between processors. */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

/** e^x in four lanes, as 2^n times a Taylor series in the remainder. Good to about 3e-7. */
export function expLanes(x: v128): v128 {
  const bounded = f32x4.pmin(f32x4.pmax(x, f32x4.splat(-80)), f32x4.splat(80));
  const n = f32x4.nearest(f32x4.mul(bounded, f32x4.splat(Mathf.LOG2E)));
  // Cody–Waite reduction: ln 2 in two parts, the first of which multiplies exactly.
  const r = addProduct(addProduct(bounded, n, f32x4.splat(-0.693359375)), n, f32x4.splat(2.1219444e-4));
  let series = f32x4.splat(1.0 / 720);
  series = addProduct(f32x4.splat(1.0 / 120), series, r);
  series = addProduct(f32x4.splat(1.0 / 24), series, r);
  series = addProduct(f32x4.splat(1.0 / 6), series, r);
  series = addProduct(f32x4.splat(0.5), series, r);
  series = addProduct(f32x4.splat(1), series, r);
  series = addProduct(f32x4.splat(1), series, r);
  return i32x4.add(series, i32x4.shl(roundedToIntegers(n), 23));
}

/** Whole f32 lanes below 2^22 as i32. Adding 1.5 × 2^23 leaves the integer in the low bits. */
function roundedToIntegers(whole: v128): v128 {
  const magic = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(whole, magic), magic);
}
