import { type Screen, screenNamed } from "../store/registry.ts";
import { addressOf } from "../store/route.ts";

type Step = [screen: Screen, purpose: string];

const GOOD_MODEL_STEPS: Step[] = [
  ["predict", "new rows, or download the model"],
  ["inspect", "which columns it relies on"],
  ["export", "a report to share"],
];

const POOR_MODEL_STEPS: Step[] = [
  ["diagnosis", "says what may help"],
  ["data", "shows whether the file was read well"],
  ["predict", "new rows anyway"],
];

const DETAIL_SCREENS: Screen[] = ["inspect", "diagnosis", "tuning", "ensemble", "export"];

export function NextSteps({ isGood }: { isGood: boolean }) {
  const steps = isGood ? GOOD_MODEL_STEPS : POOR_MODEL_STEPS;
  return (
    <div className="next-steps">
      <ul aria-label="What next">
        {steps.map(([screen, purpose], at) => (
          <li key={screen}>
            <a className={isGood && at === 0 ? "button primary" : "button"} href={addressOf(screen)}>
              {screenNamed(screen).label}
            </a>
            <span className="muted">{purpose}</span>
          </li>
        ))}
      </ul>
      <p className="row hint">
        More:
        {DETAIL_SCREENS.filter((screen) => !steps.some(([each]) => each === screen)).map((screen) => (
          <a key={screen} className="link" href={addressOf(screen)}>
            {screenNamed(screen).label}
          </a>
        ))}
      </p>
    </div>
  );
}
