import { Card } from "../controls/surfaces.tsx";
import { addressOf, SCREEN_LABELS, type Screen } from "../store/route.ts";

const USES: [Screen, string][] = [
  ["setup", "Advises on the settings."],
  ["leaderboard", "Sums up a run."],
  ["tuning", "Proposes what to search."],
  ["diagnosis", "Suggests causes and remedies."],
  ["clusters", "Names the clusters."],
  ["discovery", "Turns texts and pictures into features."],
  ["memorisation", "Shows whether it knows your file by heart."],
];

export function UsesCard() {
  return (
    <Card title="Where it helps">
      <dl className="model-uses">
        {USES.map(([screen, about]) => (
          <div key={screen}>
            <dt>
              <a className="link" href={addressOf(screen)}>
                {SCREEN_LABELS[screen]}
              </a>
            </dt>
            <dd className="hint">{about}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
