import "./card-folds.css";
import type { ReactNode } from "react";

/** Folds at the foot of a card, from edge to edge. */
export function CardFolds({ children }: { children: ReactNode }) {
  return <div className="card-folds flush">{children}</div>;
}
