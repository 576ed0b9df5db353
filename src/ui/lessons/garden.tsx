import type { Complexity, Level } from "../../experiment/lessons/overfitting.ts";

const SIZE = 100;
const MARK = 1.15;

/** One rectangle for each stretch of marked cells in a row. */
function outline(map: Uint8Array, side: number): string {
  const stretches = Array.from({ length: side }, (_, row) =>
    [
      ...map
        .subarray(row * side, (row + 1) * side)
        .join("")
        .matchAll(/1+/g),
    ].map(({ index, 0: { length } }) => `M${index} ${side - row}h${length}v-1h${-length}z`),
  );
  return stretches.flat().join("");
}

/** The seedlings and, with a level, the model's decision boundary behind them. */
export function Garden({ complexity: { points, side }, level }: { complexity: Complexity; level?: Level }) {
  const marks = (thrives: boolean, shape: string): string =>
    points
      .filter((point) => point.thrives === thrives)
      .map(({ x, y }) => `M${(SIZE * x).toFixed(1)} ${(SIZE * (1 - y)).toFixed(1)}${shape}`)
      .join("");
  return (
    <div className="garden">
      <p className="garden-key hint">
        <span className="thrived">●</span> Thrived <span className="wilted">✕</span> Wilted
      </p>
      <span className="garden-up hint">More water →</span>
      <svg
        viewBox={`0 0 ${SIZE} ${SIZE}`}
        className={level && "judged"}
        role="img"
        aria-label={level ? "Decision boundary" : "Seedlings by warmth and water"}
      >
        {level && <path className="patch" d={outline(level.map, side)} transform={`scale(${SIZE / side})`} />}
        <path className="thrived" d={marks(true, "h0")} strokeWidth={2 * MARK} />
        <path
          className="wilted"
          d={marks(false, "m-.8 -.8l1.6 1.6m0 -1.6l-1.6 1.6")}
          strokeWidth={MARK / 2}
        />
      </svg>
      <span className="garden-across hint">More warmth →</span>
    </div>
  );
}
