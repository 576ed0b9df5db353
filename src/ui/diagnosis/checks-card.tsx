import { type Check, KIND_TITLES } from "../../automl/diagnosis.ts";
import { Icon, type IconName } from "../controls/icon.tsx";
import { Card } from "../controls/surfaces.tsx";

const OUTCOMES: Record<Check["outcome"], [IconName, string]> = {
  found: ["warning", "Found"],
  clear: ["check", "No sign"],
  not_enough_evidence: ["info", "Not enough evidence"],
  not_applicable: ["info", "Does not apply"],
};

export function ChecksCard({ checks }: { checks: readonly Check[] }) {
  return (
    <Card title="What was checked">
      <ul className="diagnosis-checks">
        {checks.map(({ kind, outcome, summary }) => {
          const [icon, label] = OUTCOMES[outcome];
          return (
            <li key={kind}>
              <h3>{KIND_TITLES[kind]}</h3>
              <span className={`outcome outcome-${outcome}`}>
                <Icon name={icon} />
                {label}
              </span>
              <p className="hint">{summary}</p>
            </li>
          );
        })}
      </ul>
    </Card>
  );
}
