import { formatStart, OpenButton, StatusBadge } from "../experiments/experiment-parts.tsx";
import { useExperiments } from "../store/experiments.ts";
import { addressOf } from "../store/route.ts";

const MAX_SHOWN = 3;

export function RecentExperiments() {
  const experiments = useExperiments().data ?? [];
  if (experiments.length === 0) return null;
  return (
    <section className="stack">
      <div className="card-heading">
        <h2>Carry on</h2>
        <a className="link" href={addressOf("experiments")}>
          See all in Experiments
        </a>
      </div>
      <ul className="samples">
        {experiments.slice(0, MAX_SHOWN).map((experiment) => (
          <li key={experiment.id} className="card recent">
            <div>
              <h3 id={experiment.id}>{experiment.name}</h3>
              <p className="hint">
                {formatStart(experiment)} <StatusBadge experiment={experiment} />
              </p>
            </div>
            <OpenButton experiment={experiment} />
          </li>
        ))}
      </ul>
    </section>
  );
}
