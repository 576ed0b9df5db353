import { useMemo, useState } from "react";
import { formatCount, formatPercent } from "../../../format/index.ts";
import { type XyAxis, XyPlot, type XySeries } from "../../../ui/charts/xy-plot.tsx";
import { optionsOf, Segmented } from "../../../ui/controls/choices.tsx";
import { ExplainMetric } from "../../../ui/controls/explain.tsx";
import { Card, Stat } from "../../../ui/controls/surfaces.tsx";
import type { AlarmCounts } from "../engine/imbalance.ts";
import { MeterCard } from "./meters.tsx";
import { imbalanceQuestion } from "./questions.ts";
import { accuracyOf, costOf, FALSE_ALARM_PRICE, formatEuros } from "./results.ts";
import { Slider } from "./slider.tsx";
import { Steps } from "./steps.tsx";
import { TableCard } from "./table-card.tsx";
import { useCourse } from "./use-course.ts";

const DEFAULT_THRESHOLD = 50;
/** Above this the alarm hardly ever sounds. */
const MAX_THRESHOLD = 60;
const DETECTORS = optionsOf({ model: "The model", nobody: "Never sound the alarm" });
const MISS_PRICES = optionsOf<string>({ 25: "€25", 100: "€100", 500: "€500" });
const THRESHOLD: XyAxis = { title: "Threshold", scale: "percent" };
const COST: XyAxis = { title: "Cost in euros" };

function ConfusionCounts({ alarms }: { alarms: AlarmCounts }) {
  const { caught, missed, falseAlarms, passed } = alarms;
  return (
    <Card
      title="What became of the payments"
      about={`${formatCount(caught + missed + falseAlarms + passed)} were tested, and ${caught + missed} of them are fraud. The two kinds of mistake are on the right.`}
    >
      <dl className="outcomes">
        <Stat label="Frauds caught" value={caught} />
        <Stat label="Frauds missed" value={missed} />
        <Stat label="Honest, let through" value={formatCount(passed)} />
        <Stat label="False alarms" value={formatCount(falseAlarms)} />
      </dl>
    </Card>
  );
}

function Scores({ alarms }: { alarms: AlarmCounts }) {
  const { caught, missed, falseAlarms } = alarms;
  const shares = {
    Accuracy: accuracyOf(alarms),
    Recall: caught / (caught + missed),
    Precision: caught / (caught + falseAlarms),
  };
  return (
    <MeterCard
      title="Three scores"
      about="Of all payments, of the frauds, and of the alarms: the share that it gets right."
      label="Accuracy, recall and precision"
      meters={Object.entries(shares).map(([name, share]) => ({
        name,
        help: <ExplainMetric name={name.toLowerCase()} />,
        share,
      }))}
    />
  );
}

interface CostsProps {
  sweep: AlarmCounts[];
  threshold: number;
  missPrice: number;
}

function Costs({ sweep, threshold, missPrice }: CostsProps) {
  const series = useMemo((): XySeries[] => {
    const shown = sweep.slice(1, MAX_THRESHOLD + 1);
    const costs = shown.map((alarms) => costOf(alarms, missPrice));
    return [
      {
        mark: "line",
        x: shown.map((alarms) => alarms.percent / 100),
        y: costs,
        describe: (at) => `${shown[at].percent}%: ${formatEuros(costs[at])}`,
      },
      { mark: "dot", tone: "contrast", x: [threshold / 100], y: [costOf(sweep[threshold], missPrice)] },
    ];
  }, [sweep, threshold, missPrice]);
  const alarms = sweep[threshold];
  return (
    <Card title="The bill" about="What the mistakes cost at every threshold. The orange mark is yours.">
      <dl className="stats">
        <Stat
          label="Misses"
          value={formatEuros(alarms.missed * missPrice)}
          note={`${alarms.missed} × ${formatEuros(missPrice)}`}
        />
        <Stat
          label="False alarms"
          value={formatEuros(alarms.falseAlarms * FALSE_ALARM_PRICE)}
          note={`${formatCount(alarms.falseAlarms)} × ${formatEuros(FALSE_ALARM_PRICE)}`}
        />
        <Stat label="Total" value={formatEuros(costOf(alarms, missPrice))} />
      </dl>
      <XyPlot label="Cost against threshold" x={THRESHOLD} y={COST} series={series} />
    </Card>
  );
}

export function ImbalanceLesson() {
  const [detector, setDetector] = useState<"model" | "nobody">("model");
  const [threshold, setThreshold] = useState(DEFAULT_THRESHOLD);
  const [missPrice, setMissPrice] = useState("100");
  const query = useCourse("sweepThresholds");
  const sweep = query.data;
  const detected = sweep?.[detector === "model" ? DEFAULT_THRESHOLD : 100];
  const slider = (
    <Slider
      label="Threshold"
      min={1}
      max={MAX_THRESHOLD}
      value={threshold}
      text={`${threshold}%`}
      onChange={setThreshold}
    />
  );
  const costs = sweep && <Costs sweep={sweep} threshold={threshold} missPrice={Number(missPrice)} />;
  const steps = [
    {
      title: "The accuracy trap",
      text: (
        <>
          <p>
            A bank wants an alarm for stolen cards. Only a few payments in a hundred are fraud. When one
            answer is so much rarer than the other, the table is <dfn>imbalanced</dfn>.
          </p>
          <p>
            We trained a model, and its accuracy looks splendid. Before you celebrate, meet its rival: an
            alarm that is not plugged in.
          </p>
        </>
      ),
      task: "Switch between the two. What happens to the accuracy? How many frauds does each catch?",
      controls: <Segmented label="Alarm" value={detector} options={DETECTORS} onChange={setDetector} />,
      figures: detected && (
        <>
          <Card title="Accuracy" about="The share of payments that are judged rightly.">
            <dl className="stats">
              <Stat label="Accuracy" value={formatPercent(accuracyOf(detected))} />
              <Stat
                label="Frauds caught"
                value={`${detected.caught} of ${detected.caught + detected.missed}`}
              />
            </dl>
          </Card>
          <TableCard lesson="imbalance" rowsAre="payments" />
        </>
      ),
    },
    {
      title: "Move the threshold",
      text: (
        <>
          <p>
            The model knows more than it seemed to. It gives each payment a chance of being fraud, and the
            alarm sounds above a <dfn>threshold</dfn>. That was 50%, which so rare a thing hardly ever
            reaches.
          </p>
          <p>
            Two scores tell what accuracy hides. <dfn>Recall</dfn>: of the frauds, how many were caught?{" "}
            <dfn>Precision</dfn>: of the alarms, how many were real?
          </p>
        </>
      ),
      task: "Lower the threshold until half of the frauds are caught. What did you pay for it?",
      controls: slider,
      figures: sweep && (
        <>
          <ConfusionCounts alarms={sweep[threshold]} />
          <Scores alarms={sweep[threshold]} />
        </>
      ),
    },
    {
      title: "Put a price on mistakes",
      text: (
        <>
          <p>No threshold avoids both kinds of mistake, so the question is which hurts more.</p>
          <p>
            A false alarm costs a phone call: say {formatEuros(FALSE_ALARM_PRICE)}. A missed fraud costs
            whatever was stolen. With a price on each, every threshold has a bill.
          </p>
        </>
      ),
      task: "Choose the price of a missed fraud, and find the lowest bill. Which way does it move as misses get dearer?",
      controls: (
        <>
          <Segmented
            label="Price of a missed fraud"
            value={missPrice}
            options={MISS_PRICES}
            onChange={setMissPrice}
          />
          {slider}
        </>
      ),
      figures: costs,
    },
  ];
  return (
    <Steps
      lesson="imbalance"
      steps={steps}
      question={sweep && imbalanceQuestion(sweep, Number(missPrice))}
      evidence={costs}
      evidenceControls={slider}
      queries={[query]}
    />
  );
}
