import { useState } from "react";
import { percent } from "../../../format/index.ts";
import { type Option, SelectField } from "../../../ui/controls/choices.tsx";
import { Note } from "../../../ui/controls/notices.tsx";

import type { LeakageResult } from "../engine/leakage.ts";
import { MeterCard } from "./meters.tsx";
import { leakageQuestion } from "./questions.ts";
import { Steps } from "./steps.tsx";
import { TableCard } from "./table-card.tsx";
import { useCourse } from "./use-course.ts";

const meter = (name: string, share: number, isReference = false) => ({ name, share, isReference });

function OnPaper({ result: { cvScore, baseline } }: { result: LeakageResult }) {
  return (
    <MeterCard
      title="Accuracy on paper"
      about="The share of closed loans that it gets right, by cross-validation."
      meters={[meter("Guessing", baseline.cvScore, true), meter("The model", cvScore)]}
    />
  );
}

function AtLaunch({ title, result }: { title: string; result: LeakageResult }) {
  return (
    <MeterCard
      title={title}
      about="Accuracy on closed loans, and then on new applicants, once their outcome was known."
      meters={[
        meter("On paper", result.cvScore),
        meter("At launch", result.testScore),
        meter("Guessing at launch", result.baseline.testScore, true),
      ]}
    />
  );
}

export function LeakageLesson() {
  const [leftOut, setLeftOut] = useState<string>();
  const whole = useCourse("measureLeakage", undefined);
  const leaky = whole.data;
  const edited = useCourse("measureLeakage", leftOut);
  const withoutLeak = useCourse("measureLeakage", leaky?.powers[0].column);
  const [chosen, honest] = [edited.data, withoutLeak.data];
  const picker = leaky && (
    <SelectField
      label="Leave out"
      unset="No column"
      value={leftOut}
      options={leaky.powers.map(({ column }): Option => [column, column]).sort()}
      onChange={setLeftOut}
    />
  );
  const steps = [
    {
      title: "Too good to be true",
      text: (
        <>
          <p>
            A bank wants to know, on the day that someone applies for a loan, whether they will fail to pay it
            back: whether they will <dfn>default</dfn>. It gives you its records of closed loans.
          </p>
          <p>
            You train a model and test it properly, on loans that it has not seen. It is almost never wrong.
            But people lose jobs, fall ill and win lotteries. Can five columns really foresee all that?
          </p>
        </>
      ),
      task: "Read the rows. Could you tell who defaults from one column alone?",
      figures: leaky && (
        <>
          <TableCard lesson="leakage" rowsAre="loans" />
          <OnPaper result={leaky} />
        </>
      ),
    },
    {
      title: "Find the culprit",
      text: (
        <>
          <p>
            An honest prediction usually draws a little from many columns. When one column does all the work,
            ask where it comes from, and above all <em>when</em> it is filled in.
          </p>
          <p>A simple way to find such a column is to take it away and train again.</p>
        </>
      ),
      task: "Leave out one column after another, until the score falls.",
      controls: picker,
      figures: chosen && <OnPaper result={chosen} />,
    },
    {
      title: "Launch day",
      text: (
        <>
          <p>
            The bank sends letters <em>after</em> payments are missed. The column does not predict the answer;
            it is the answer, leaked from the future. This is <dfn>leakage</dfn>.
          </p>
          <p>
            Cross-validation cannot catch it, since the hidden rows have the leak too. But nobody who is only
            applying has had a letter, so on launch day the column is 0 for everyone.
          </p>
        </>
      ),
      task: "Launch the model with “letters sent”, and without. Which one keeps its promise?",
      controls: picker,
      figures: chosen && (
        <>
          <AtLaunch title="Promise and delivery" result={chosen} />
          <MeterCard
            title="Each column alone"
            about="How much of the outcome it explains by itself. Tabfit checks this before it trains on any table."
            label="What each column explains alone"
            meters={chosen.powers.map(({ column, power }) => ({
              name: column,
              share: power,
              text: percent(Math.max(0, power)),
            }))}
          >
            {chosen.warnings.map((warning) => (
              <Note key={warning} tone="warning">
                {warning}
              </Note>
            ))}
          </MeterCard>
        </>
      ),
    },
  ];
  return (
    <Steps
      lesson="leakage"
      steps={steps}
      question={leaky && honest && leakageQuestion(leaky, honest)}
      evidence={
        leaky &&
        honest && (
          <>
            <AtLaunch title="With every column" result={leaky} />
            <AtLaunch title={`Without “${leaky.powers[0].column}”`} result={honest} />
          </>
        )
      }
      queries={[whole, edited, withoutLeak]}
    />
  );
}
