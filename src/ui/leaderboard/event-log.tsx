import { counted } from "../../format/index.ts";
import { usePages } from "../controls/pager.tsx";
import { Disclosure } from "../controls/surfaces.tsx";
import type { LogLine } from "../store/live-run.ts";

function Lines({ log }: { log: LogLine[] }) {
  const { shown, pager } = usePages(log.toReversed(), 50);
  return (
    <>
      <ol className="log">
        {shown.map(({ number, seconds, message, isWarning }) => (
          <li key={number}>
            <span className="muted">{seconds.toFixed(1)} s</span>
            <span>
              {isWarning && <strong>Warning: </strong>}
              {message}
            </span>
          </li>
        ))}
      </ol>
      {pager}
    </>
  );
}

export function EventLog({ log }: { log: LogLine[] }) {
  return (
    <div className="disclosures">
      <Disclosure title="Event log" about={`${counted(log.length, "line")}, newest first`}>
        <Lines log={log} />
      </Disclosure>
    </div>
  );
}
