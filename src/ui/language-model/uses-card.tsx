import { Card } from "../controls/surfaces.tsx";
import { registry, screenNamed } from "../store/registry.ts";
import { screenAddress } from "../store/route.ts";

export function UsesCard() {
  const uses = registry.tools.flatMap(({ languageModelUses = {} }) => Object.entries(languageModelUses));
  if (uses.length === 0) return null;
  return (
    <Card title="Where it helps">
      <dl className="model-uses">
        {uses.map(([screen, about]) => (
          <div key={screen}>
            <dt>
              <a className="link" href={screenAddress(screen)}>
                {screenNamed(screen).label}
              </a>
            </dt>
            <dd className="hint">{about}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
