// AssemblyScript compiles these from source, so they give the same bits in every browser.

export function exp(x: f64): f64 {
  return NativeMath.exp(x);
}

export function expm1(x: f64): f64 {
  return NativeMath.expm1(x);
}

export function log(x: f64): f64 {
  return NativeMath.log(x);
}

export function log1p(x: f64): f64 {
  return NativeMath.log1p(x);
}

export function pow(x: f64, power: f64): f64 {
  return NativeMath.pow(x, power);
}

export function cos(x: f64): f64 {
  return NativeMath.cos(x);
}
