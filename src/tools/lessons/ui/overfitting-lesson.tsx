import { useMemo, useState } from "react";
import { formatPercent } from "../../../format/index.ts";
import { type XyAxis, XyPlot, type XySeries } from "../../../ui/charts/xy-plot.tsx";
import { optionsOf, Segmented } from "../../../ui/controls/choices.tsx";
import { Card, Stat } from "../../../ui/controls/surfaces.tsx";
import type { FlexibleModel, ValidationCurve } from "../engine/overfitting.ts";
import { BoundaryPlot } from "./boundary-plot.tsx";
import { overfittingQuestion } from "./questions.ts";
import { describeLevel } from "./results.ts";
import { Slider } from "./slider.tsx";
import { Steps } from "./steps.tsx";
import { useCourse } from "./use-course.ts";

const MODELS = optionsOf<FlexibleModel>({ DecisionTree: "Decision tree", KNeighbors: "Nearest neighbours" });
const COMPLEXITY: XyAxis = { title: "Complexity: the slider's position" };
const ACCURACY: XyAxis = { title: "Accuracy", scale: "percent" };
const CURVES = [
  { key: "train", name: "Training", tone: "contrast" },
  { key: "validation", name: "Validation", tone: "accent" },
] as const;

function Curves({ curve: { model, levels }, at }: { curve: ValidationCurve; at: number }) {
  const series = useMemo(
    () =>
      CURVES.flatMap(({ key, name, tone }): XySeries[] => [
        {
          name,
          tone,
          mark: "line+markers",
          x: levels.map((_, each) => each + 1),
          y: levels.map((level) => level[key]),
          describe: (each) =>
            `${describeLevel(model, levels[each].value)}: ${formatPercent(levels[each][key])}`,
        },
        { tone, mark: "dot", x: [at + 1], y: [levels[at][key]] },
      ]),
    [model, levels, at],
  );
  return (
    <Card title="The two curves" about="Accuracy at every setting. The big marks are yours.">
      <dl className="stats">
        <Stat label="Training" value={formatPercent(levels[at].train)} note="seen before" />
        <Stat label="Validation" value={formatPercent(levels[at].validation)} note="never seen" />
      </dl>
      <XyPlot
        label="Training and validation curves"
        x={COMPLEXITY}
        y={ACCURACY}
        series={series}
        height={280}
      />
    </Card>
  );
}

export function OverfittingLesson() {
  const [model, setModel] = useState<FlexibleModel>("DecisionTree");
  const [at, setAt] = useState(0);
  const query = useCourse("sweepComplexity", model);
  const curve = query.data;
  const slider = curve && (
    <Slider
      label="Complexity"
      max={curve.levels.length - 1}
      value={at}
      text={describeLevel(curve.model, curve.levels[at].value)}
      onChange={setAt}
    />
  );
  const boundary = curve && (
    <Card
      title="The decision boundary"
      about="In the blue area the model says “thrives”; elsewhere, “wilts”."
    >
      <BoundaryPlot curve={curve} level={curve.levels[at]} />
      <p className="hint">
        On seedlings that it has learned from, such a model scores {formatPercent(curve.levels[at].train)}.
      </p>
    </Card>
  );
  const both = curve && (
    <div className="lesson-pair">
      {boundary}
      <Curves curve={curve} at={at} />
    </div>
  );
  const steps = [
    {
      title: "Pattern and flukes",
      text: (
        <>
          <p>
            A nursery gave each of its seedlings a different amount of warmth and water, and noted which
            thrived.
          </p>
          <p>
            There is a <dfn>pattern</dfn>: plants like neither too little nor too much. There are also flukes:
            a slug here, a lucky seed there. Such accidents are called <dfn>noise</dfn>. Next year the pattern
            will be the same, and the noise will not.
          </p>
        </>
      ),
      task: "Trace with a finger where you would plant. Did you go out of your way for every single dot?",
      figures: curve && (
        <Card title="The seedlings" about={`Each mark is one of ${curve.points.length} invented seedlings.`}>
          <BoundaryPlot curve={curve} />
        </Card>
      ),
    },
    {
      title: "Turn up the complexity",
      text: (
        <>
          <p>
            A <dfn>decision tree</dfn> asks yes-or-no questions, such as “is the warmth above 20?”. Its{" "}
            <dfn>depth</dfn> is how many it may ask in a row. With more questions it can draw a finer border
            between “thrives” and “wilts”: its <dfn>decision boundary</dfn>.
          </p>
          <p>The tree cannot tell pattern from noise. It just tries to get every seedling right.</p>
        </>
      ),
      task: "Slide slowly to the right. When does the shape look like the one you traced? What are the thin strips that come after?",
      controls: slider,
      figures: boundary,
    },
    {
      title: "Test it on strangers",
      text: (
        <>
          <p>
            The <dfn>training</dfn> score is on seedlings that the model learned from: an exam whose answers
            it has seen. The <dfn>validation</dfn> score is on seedlings that were hidden from it.
          </p>
          <p>
            Too simple, and both are poor: <dfn>underfitting</dfn>. Too complex, and training soars while
            validation sinks: <dfn>overfitting</dfn>.
          </p>
          <p>
            It is not only trees. <dfn>Nearest neighbours</dfn> lets the most similar seedlings vote, and the
            fewer vote, the more one fluke counts.
          </p>
        </>
      ),
      task: "Find the top of the validation curve, for each model.",
      controls: (
        <>
          <Segmented label="Model" value={model} options={MODELS} onChange={setModel} />
          {slider}
        </>
      ),
      figures: both,
    },
  ];
  return (
    <Steps
      lesson="overfitting"
      steps={steps}
      question={curve && overfittingQuestion(curve)}
      evidence={both}
      evidenceControls={slider}
      queries={[query]}
    />
  );
}
