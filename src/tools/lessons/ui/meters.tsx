import type { ReactNode } from "react";
import { formatPercent } from "../../../format/index.ts";
import { barChartSpec } from "../../../ui/charts/bar-chart.tsx";
import { ChartFrame } from "../../../ui/charts/chart-frame.tsx";
import { Card } from "../../../ui/controls/surfaces.tsx";

interface Meter {
  name: string;
  help?: ReactNode;
  /** The bar's length, from 0 to 1. */
  share: number;
  /** By default, the share as a percentage. */
  text?: string;
  /** Drawn in grey, as something to compare with. */
  isReference?: boolean;
}

interface Props {
  title: string;
  about: string;
  /** The chart's accessible name. By default, the title. */
  label?: string;
  meters: Meter[];
  children?: ReactNode;
}

/** A card of bars on a fixed scale, which animate when a value changes. */
export function MeterCard({ title, about, label = title, meters, children }: Props) {
  const bars = meters.map(({ name, share, text = formatPercent(share), isReference }) => ({
    name,
    value: Math.max(0, share || 0),
    text,
    isReference,
  }));
  return (
    <Card title={title} about={about}>
      <ChartFrame spec={barChartSpec({ label, bars, max: 1 })}>
        <dl className="meters">
          {bars.map(({ name, value, text, isReference }, at) => (
            <div key={name}>
              <dt>
                {name}
                {meters[at].help}
              </dt>
              <dd className={isReference ? "meter reference" : "meter"}>
                <span style={{ width: `${100 * value}%` }} />
              </dd>
              <dd className="number">{text}</dd>
            </div>
          ))}
        </dl>
      </ChartFrame>
      {children}
    </Card>
  );
}
