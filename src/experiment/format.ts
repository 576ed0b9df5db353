/** A score to about four significant digits, in the same form in every locale. */
export function formatScore(score: number): string {
  const size = Math.abs(score);
  if (size >= 1e12 || (size > 0 && size < 1e-6)) return score.toExponential(2);
  if (size >= 1000) return Math.round(score).toLocaleString("en-US");
  return size >= 0.1 || size === 0
    ? score.toFixed(size >= 100 ? 1 : size >= 10 ? 2 : 3)
    : score.toPrecision(3);
}

export function formatSeconds(seconds: number): string {
  if (seconds < 0.9995) return `${Math.max(1, Math.round(seconds * 1000))} ms`;
  if (seconds < 59.5) return `${seconds.toFixed(seconds < 9.95 ? 1 : 0)} s`;
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)} min ${whole % 60} s`;
}
