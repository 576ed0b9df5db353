import type { ReactNode } from "react";
import { barChartSpec } from "../../../ui/charts/bar-chart.tsx";
import { ChartFrame } from "../../../ui/charts/chart-frame.tsx";

interface Meter {
  name: string;
  help?: ReactNode;
  /** The bar's length, from 0 to 1. */
  share: number;
  text: string;
  /** Drawn in grey, as something to compare with. */
  isReference?: boolean;
}

/** Bars on a fixed scale, which glide when a figure changes. */
export function Meters({ label, meters }: { label: string; meters: Meter[] }) {
  const bars = meters.map(({ name, share, text, isReference }) => ({
    name,
    value: Math.max(0, share),
    text,
    isReference,
  }));
  return (
    <ChartFrame spec={barChartSpec({ label, bars, max: 1 })}>
      <dl className="meters">
        {meters.map(({ name, help, share, text, isReference }) => (
          <div key={name}>
            <dt>
              {name}
              {help}
            </dt>
            <dd className={isReference ? "meter reference" : "meter"}>
              <span style={{ width: `${100 * Math.max(0, share)}%` }} />
            </dd>
            <dd className="number">{text}</dd>
          </div>
        ))}
      </dl>
    </ChartFrame>
  );
}
