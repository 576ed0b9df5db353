import { useMemo, useState } from "react";
import { formatPercent } from "../../../format/index.ts";
import { type XyAxis, XyPlot, type XySeries } from "../../../ui/charts/xy-plot.tsx";
import { optionsOf, Segmented } from "../../../ui/controls/choices.tsx";
import { DataTable } from "../../../ui/controls/data-table.tsx";
import { ExplainModel } from "../../../ui/controls/explain.tsx";
import { Card } from "../../../ui/controls/surfaces.tsx";
import type { CrossValidationScores, SplitScores } from "../engine/baselines.ts";
import { MeterCard } from "./meters.tsx";
import { baselinesQuestion } from "./questions.ts";
import { Slider } from "./slider.tsx";
import { Steps } from "./steps.tsx";
import { TableCard } from "./table-card.tsx";
import { useCourse } from "./use-course.ts";

const FOLDS = optionsOf<string>({ 3: "3 folds", 5: "5 folds", 10: "10 folds" });
const SHUFFLE: XyAxis = { title: "Shuffle" };
const ACCURACY: XyAxis = { title: "Accuracy", scale: "percent" };
const TONES = ["neutral", "accent", "text", "contrast"] as const;

function Accuracies({ about, scores }: { about: string; scores: { model: string; score: number }[] }) {
  const meters = scores.map(({ model, score }, at) => ({
    name: model,
    help: <ExplainModel name={model} />,
    share: score,
    isReference: at === 0,
  }));
  return <MeterCard title="Accuracy" about={about} label="Accuracy of each model" meters={meters} />;
}

function ShuffleChart({ splits: { models }, shuffle }: { splits: SplitScores; shuffle: number }) {
  const series = useMemo(
    () =>
      models.flatMap(({ model, scores }, at): XySeries[] => [
        {
          name: model,
          x: scores.map((_, each) => each + 1),
          y: scores,
          mark: at === 0 ? "guide" : "line",
          tone: TONES[at],
          describe: (each) => `${model}: ${formatPercent(scores[each])}`,
        },
        { x: [shuffle + 1], y: [scores[shuffle]], mark: "dot", tone: TONES[at] },
      ]),
    [models, shuffle],
  );
  return (
    <Card
      title="Every shuffle"
      about="The same table and the same models each time. The dots mark your shuffle."
    >
      <XyPlot label="Accuracy after each shuffle" x={SHUFFLE} y={ACCURACY} series={series} height={260} />
    </Card>
  );
}

function FoldTable({ validation: { models, rows } }: { validation: CrossValidationScores }) {
  const folds = [...models[0].folds.keys()];
  return (
    <Card
      title="Fold by fold"
      about={`Each row is one test, on the ${rows / folds.length} members in the blue part, after learning from the grey parts. As always in Tabfit, a fifth of the table is kept back for one last check: the holdout.`}
    >
      <DataTable
        label="Accuracy on each fold"
        flush
        rows={folds}
        columns={[
          {
            header: "Fold",
            rowHeader: true,
            cell: (fold) => (
              <span className="fold-strip">
                <span className="visually-hidden">{fold + 1}</span>
                {folds.map((part) => (
                  <i key={part} className={part === fold ? "tested" : undefined} />
                ))}
              </span>
            ),
          },
          ...models.map(({ model, folds: scores }) => ({
            header: model,
            numeric: true,
            cell: (fold: number) => formatPercent(scores[fold] ?? 0),
          })),
        ]}
      />
    </Card>
  );
}

export function BaselinesLesson() {
  const [shuffle, setShuffle] = useState(0);
  const [folds, setFolds] = useState("5");
  const queries = [useCourse("singleSplits"), useCourse("crossValidate", Number(folds))] as const;
  const [{ data: splits }, { data: validation }] = queries;
  const oneSplit = (at: number) =>
    splits && (
      <Accuracies
        about={`The share of the ${splits.testRows} hidden members that each model gets right.`}
        scores={splits.models.map(({ model, scores }) => ({ model, score: scores[at] }))}
      />
    );
  const averaged = validation && (
    <>
      <Accuracies
        about={`The share of members that each model gets right, averaged over ${validation.models[0].folds.length} folds.`}
        scores={validation.models.map(({ model, mean }) => ({ model, score: mean }))}
      />
      <FoldTable validation={validation} />
    </>
  );
  const steps = [
    {
      title: "Better than what?",
      text: (
        <>
          <p>
            A gym wants to know who will renew their membership. A <dfn>model</dfn> is a rule that a computer
            works out from examples: here, from past members whose decision is known.
          </p>
          <p>
            To test a model fairly, we hide some members while it learns, and then ask it about them. The
            share that it gets right is its <dfn>accuracy</dfn>.
          </p>
          <p>
            One of these four is a fake. Dummy never looks at the member: it says “renews” every time, as most
            people do. Its score is the <dfn>baseline</dfn>, and a model has learned only what it adds to
            that.
          </p>
        </>
      ),
      task: "Cover Dummy's bar with your hand, and judge the others. Then uncover it, and judge again. The small buttons say how each model works.",
      figures: splits && (
        <>
          <TableCard lesson="baselines" rowsAre="members" />
          {oneSplit(0)}
        </>
      ),
    },
    {
      title: "One test is luck",
      text: (
        <>
          <p>
            The hidden members were picked by shuffling the table. Another shuffle hides other people, who may
            be easier or harder to predict.
          </p>
          <p>Nothing about the models changes, so any change in their scores is pure chance.</p>
        </>
      ),
      task: "Find a shuffle that makes LogisticRegression look excellent, and one where it is no better than guessing.",
      controls: splits && (
        <Slider
          label="Shuffle"
          max={splits.models[0].scores.length - 1}
          value={shuffle}
          text={`Number ${shuffle + 1}`}
          onChange={setShuffle}
        />
      ),
      figures: splits && (
        <>
          {oneSplit(shuffle)}
          <ShuffleChart splits={splits} shuffle={shuffle} />
        </>
      ),
    },
    {
      title: "Let everyone take a turn",
      text: (
        <>
          <p>
            The cure is to test more than once. Deal the members into equal parts, called <dfn>folds</dfn>.
            Hide one fold, learn from the rest, and test. Then start afresh and hide the next.
          </p>
          <p>
            This is <dfn>cross-validation</dfn>. Everyone is tested exactly once, by a model that never saw
            them, and good and bad luck largely cancel in the average. Tabfit ranks its models this way.
          </p>
        </>
      ),
      task: "Change the number of folds. Which moves more: the scores of single folds, or their average?",
      controls: <Segmented label="Folds" value={folds} options={FOLDS} onChange={setFolds} />,
      figures: averaged,
    },
  ];
  return (
    <Steps
      lesson="baselines"
      steps={steps}
      question={validation && baselinesQuestion(validation)}
      evidence={averaged}
      queries={queries}
    />
  );
}
