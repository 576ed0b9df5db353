import { useState } from "react";
import { formatPercent, percent } from "../../../format/numbers.ts";
import { type Option, SelectField } from "../../../ui/controls/choices.tsx";
import { Note } from "../../../ui/controls/notices.tsx";
import { Card } from "../../../ui/controls/surfaces.tsx";
import type { LeakageResult } from "../engine/leakage.ts";
import { Meters } from "./meters.tsx";
import { leakageQuestion } from "./questions.ts";
import { Steps } from "./steps.tsx";
import { TableCard } from "./table-card.tsx";
import { useCourse } from "./use-course.ts";

const meter = (name: string, share: number, isReference = false) => ({
  name,
  share,
  text: formatPercent(share),
  isReference,
});

function OnPaper({ launch: { promised, guessed } }: { launch: LeakageResult }) {
  return (
    <Card
      title="Accuracy on paper"
      about="The share of closed loans that it gets right, by cross-validation."
    >
      <Meters
        label="Accuracy on paper"
        meters={[meter("Guessing", guessed.promised, true), meter("The model", promised)]}
      />
    </Card>
  );
}

function AtLaunch({
  title,
  launch: { promised, delivered, guessed },
}: {
  title: string;
  launch: LeakageResult;
}) {
  return (
    <Card
      title={title}
      about="Accuracy on closed loans, and then on new applicants, once their outcome was known."
    >
      <Meters
        label={title}
        meters={[
          meter("On paper", promised),
          meter("At launch", delivered),
          meter("Guessing at launch", guessed.delivered, true),
        ]}
      />
    </Card>
  );
}

export function LeakageLesson() {
  const [leftOut, setLeftOut] = useState<string>();
  const whole = useCourse("launch", undefined);
  const leaky = whole.data;
  const queries = [
    whole,
    useCourse("launch", leftOut),
    useCourse("launch", leaky?.powers[0].column),
  ] as const;
  const [, { data: chosen }, { data: honest }] = queries;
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
          <OnPaper launch={leaky} />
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
      figures: chosen && <OnPaper launch={chosen} />,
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
          <AtLaunch title="Promise and delivery" launch={chosen} />
          <Card
            title="Each column alone"
            about="How much of the outcome it explains by itself. Tabfit checks this before it trains on any table."
          >
            <Meters
              label="What each column explains alone"
              meters={chosen.powers.map(({ column, power }) => ({
                name: column,
                share: power,
                text: percent(Math.max(0, power)),
              }))}
            />
            {chosen.warnings.map((warning) => (
              <Note key={warning} tone="warning">
                {warning}
              </Note>
            ))}
          </Card>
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
            <AtLaunch title="With every column" launch={leaky} />
            <AtLaunch title={`Without “${leaky.powers[0].column}”`} launch={honest} />
          </>
        )
      }
      queries={queries}
    />
  );
}
