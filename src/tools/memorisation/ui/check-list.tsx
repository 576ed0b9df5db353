import { Disclosure } from "../../../ui/controls/surfaces.tsx";
import { CHECK_NAMES, CHECKS, type CheckName, VERDICT_LABELS } from "../engine/checks.ts";
import { CheckDetail } from "./check-detail.tsx";
import { useMemorisation } from "./store.ts";

const BADGES = { recalled: "badge badge-fault", none: "badge", unclear: "badge badge-caution" };

function Check({ check, onStart }: { check: CheckName; onStart(): void }) {
  const result = useMemorisation(({ report }) => report?.results[check]);
  const isBusy = useMemorisation(({ progress }) => progress !== undefined);
  const isCurrent = useMemorisation(({ progress }) => progress?.check === check);
  const { title, about } = CHECKS[check];
  const hasDetail = result && result.answers.length + result.remarks.length > 0;
  return (
    <li aria-label={title}>
      <div>
        <div className="row">
          <h3>{title}</h3>
          {result?.verdict && (
            <span className={BADGES[result.verdict]}>{VERDICT_LABELS[result.verdict]}</span>
          )}
        </div>
        <p className="hint">{about}</p>
      </div>
      <p>{result?.summary}</p>
      <button
        type="button"
        className="button"
        aria-label={`Ask: ${title}`}
        aria-disabled={isBusy}
        onClick={onStart}
      >
        {isCurrent && <span className="spinner" />}
        Ask
      </button>
      {hasDetail && (
        <Disclosure title="Details">
          <CheckDetail title={title} result={result} />
        </Disclosure>
      )}
    </li>
  );
}

export function CheckList({ checks, onStart }: { checks: object; onStart(checks: CheckName[]): void }) {
  return (
    <ul className="memorisation-checks">
      {CHECK_NAMES.filter((name) => name in checks).map((check) => (
        <Check key={check} check={check} onStart={() => onStart([check])} />
      ))}
    </ul>
  );
}
