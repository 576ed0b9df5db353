import type { Finding } from "../../analysis/diagnosis/report.ts";

const LOOKS: Record<Finding["severity"], [className: string, label: string]> = {
  high: ["badge badge-fault", "High"],
  medium: ["badge badge-caution", "Medium"],
  low: ["badge", "Low"],
};

export function SeverityBadge({ severity }: Pick<Finding, "severity">) {
  const [className, label] = LOOKS[severity];
  return <span className={className}>{label} severity</span>;
}
