import { BROWSER_PROVIDERS } from "../../llm/providers/index.ts";
import type { ProviderInfo } from "../../llm/providers/provider.ts";
import { REMOTE_PROVIDERS } from "./provider-form.ts";

const GROUPS = [
  { title: "In this browser: nothing is sent anywhere", members: BROWSER_PROVIDERS },
  { title: "On a server: you see what is sent, first", members: REMOTE_PROVIDERS },
];

interface Props {
  chosen: ProviderInfo;
  onChoose(provider: ProviderInfo): void;
}

export function ProviderChoice({ chosen, onChoose }: Props) {
  return (
    <div className="provider-groups">
      {GROUPS.map(({ title, members }) => (
        <fieldset key={title}>
          <legend>{title}</legend>
          <div className="providers">
            {members.map((provider) => (
              <div key={provider.name} className="provider">
                <input
                  id={`provider-${provider.name}`}
                  type="radio"
                  name="provider"
                  checked={provider === chosen}
                  aria-describedby={`provider-${provider.name}-about`}
                  onChange={() => onChoose(provider)}
                />
                <label htmlFor={`provider-${provider.name}`}>{provider.label}</label>
                <p id={`provider-${provider.name}-about`} className="hint">
                  {provider.about}
                </p>
              </div>
            ))}
          </div>
        </fieldset>
      ))}
    </div>
  );
}
