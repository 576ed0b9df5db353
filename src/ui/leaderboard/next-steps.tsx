import { addressOf, SCREEN_LABELS, type Screen } from "../store/route.ts";

type Step = [screen: Screen, purpose: string];

const FOR_A_GOOD_MODEL: Step[] = [
  ["predict", "new rows, or download the model"],
  ["inspect", "which columns it relies on"],
  ["export", "a report to share"],
];

const FOR_A_DOUBTFUL_MODEL: Step[] = [
  ["diagnosis", "says what may help"],
  ["data", "shows whether the file was read well"],
  ["predict", "new rows anyway"],
];

export function NextSteps({ isGood }: { isGood: boolean }) {
  return (
    <ul className="next-steps" aria-label="What next">
      {(isGood ? FOR_A_GOOD_MODEL : FOR_A_DOUBTFUL_MODEL).map(([screen, purpose], at) => (
        <li key={screen}>
          <a className={isGood && at === 0 ? "button primary" : "button"} href={addressOf(screen)}>
            {SCREEN_LABELS[screen]}
          </a>
          <span className="muted">{purpose}</span>
        </li>
      ))}
    </ul>
  );
}
