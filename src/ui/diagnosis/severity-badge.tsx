import type { Finding } from "../../automl/diagnosis.ts";

const BADGES: Record<Finding["severity"], [className: string, label: string]> = {
  high: ["badge badge-fault", "High"],
  medium: ["badge badge-caution", "Medium"],
  low: ["badge", "Low"],
};

export function SeverityBadge({ severity }: Pick<Finding, "severity">) {
  const [className, label] = BADGES[severity];
  return <span className={className}>{label} severity</span>;
}
