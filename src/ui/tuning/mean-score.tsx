import { formatScore, formatSpread } from "../../format/index.ts";

/** A cross-validated score: the mean over the folds ± their standard deviation. */
export function MeanScore({ mean, std }: { mean: number; std: number }) {
  return (
    <>
      <strong>{formatScore(mean)}</strong> <span className="muted">{formatSpread(std, mean)}</span>
    </>
  );
}
