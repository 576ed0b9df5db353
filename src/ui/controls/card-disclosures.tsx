import "./card-disclosures.css";
import type { ReactNode } from "react";

/** Disclosures at the bottom of a card, from edge to edge. */
export function CardDisclosures({ children }: { children: ReactNode }) {
  return <div className="card-disclosures flush">{children}</div>;
}
