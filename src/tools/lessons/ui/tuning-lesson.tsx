import { useMemo, useState } from "react";
import { formatCount } from "../../../format/index.ts";
import { maxBy } from "../../../math/arrays.ts";
import type { Trial } from "../../../ml/search/study.ts";
import { optionsOf, Segmented } from "../../../ui/controls/choices.tsx";
import { Card, Stat } from "../../../ui/controls/surfaces.tsx";
import { TrialChart } from "../../../ui/tuning/trial-chart.tsx";
import type { GridSearch } from "../engine/tuning.ts";
import { MeterCard } from "./meters.tsx";
import { tuningQuestion } from "./questions.ts";
import { errorOf, formatBikes } from "./results.ts";
import { SettingsGrid } from "./settings-grid.tsx";
import { Slider } from "./slider.tsx";
import { Steps } from "./steps.tsx";
import { TableCard } from "./table-card.tsx";
import { useCourse } from "./use-course.ts";

const PRUNE_RATIOS = optionsOf({ "0.25": "A quarter", "0.5": "Half", "0.75": "Three quarters" });

const bestOf = (trials: Trial[]): Trial => maxBy(trials, (trial) => -errorOf(trial));

function Gain({ tried }: { tried: Trial[] }) {
  return (
    <dl className="stats">
      <Stat label="Default error" value={formatBikes(errorOf(tried[0]))} />
      <Stat label="Best so far" value={formatBikes(errorOf(bestOf(tried)))} />
      <Stat label="Trials" value={tried.length} />
    </dl>
  );
}

type ManualProps = { search: GridSearch; opened: number[]; onOpen(trial: number): void };

function ManualSearch({ search, opened, onOpen }: ManualProps) {
  const tried = opened.map((number) => search.trials[number]);
  return (
    <Card
      title="Twenty settings"
      about="Each shows by how many bikes that tree is off, on average. Lower is better."
    >
      <Gain tried={tried} />
      <SettingsGrid
        search={search}
        cell={(trial) => (
          <button
            type="button"
            className={
              trial === bestOf(tried) ? "setting best" : tried.includes(trial) ? "setting" : "setting untried"
            }
            onClick={() => onOpen(trial.number)}
          >
            {tried.includes(trial) ? errorOf(trial).toFixed(1) : "Try"}
          </button>
        )}
      />
    </Card>
  );
}

function AutomaticSearch({ search, count }: { search: GridSearch; count: number }) {
  const tried = useMemo(() => search.trials.slice(0, count), [search, count]);
  return (
    <Card
      title="Error by trial"
      about="Each dot is one setting, and the line is the best so far. Trial 0 is the default."
    >
      <Gain tried={tried} />
      <TrialChart trials={tried} metric="Average error, in bikes" higherIsBetter={false} />
    </Card>
  );
}

function Savings({ full, pruned }: { full: GridSearch; pruned: GridSearch }) {
  const max = Math.max(full.work, pruned.work);
  const meter = (name: string, { work }: GridSearch) => ({
    name,
    share: work / max,
    text: formatCount(work),
  });
  return (
    <>
      <MeterCard
        title="Work"
        about="The rows that all the trials learned from, added up. It stands in for time."
        label="Work with and without pruning"
        meters={[{ ...meter("Full search", full), isReference: true }, meter("With pruning", pruned)]}
      />
      <Card
        title="The survivors"
        about={`The error of each setting that got a full test. The full search's best was ${formatBikes(full.error)}, and the default ${formatBikes(errorOf(full.trials[0]))}.`}
      >
        <SettingsGrid
          search={pruned}
          cell={(trial) =>
            trial.score ? (
              <span className={trial.number === pruned.best ? "setting best" : "setting"}>
                {errorOf(trial).toFixed(1)}
              </span>
            ) : (
              <span className="setting dropped">pruned</span>
            )
          }
        />
      </Card>
    </>
  );
}

export function TuningLesson() {
  const [opened, setOpened] = useState([0]);
  const [count, setCount] = useState(3);
  const [ratio, setRatio] = useState<(typeof PRUNE_RATIOS)[number][0]>("0.5");
  const queries = [useCourse("searchGrid", 0), useCourse("searchGrid", Number(ratio))] as const;
  const [{ data: full }, { data: pruned }] = queries;
  const savings = full && pruned && <Savings full={full} pruned={pruned} />;
  const steps = [
    {
      title: "Tune by hand",
      text: (
        <>
          <p>
            A city wants to know how many bikes will be hired each hour. The answer is a number, so we score a
            model by its <dfn>error</dfn>: how many bikes it is off, on average, in hours that it has not
            seen.
          </p>
          <p>
            Our decision tree has two <dfn>parameters</dfn> that it cannot learn for itself: its{" "}
            <dfn>depth</dfn>, or how many questions it may ask in a row, and its <dfn>leaf</dfn> size, the
            fewest examples that an answer may rest on. Looking for a good setting of them is{" "}
            <dfn>tuning</dfn>, and each attempt is a <dfn>trial</dfn>.
          </p>
        </>
      ),
      task: "The default setting is showing. How low can you get the error in five more trials?",
      figures: full && (
        <>
          <ManualSearch
            search={full}
            opened={opened}
            onOpen={(trial) => setOpened([...new Set([...opened, trial])])}
          />
          <TableCard lesson="tuning" rowsAre="hours" />
        </>
      ),
    },
    {
      title: "Let the computer search",
      text: (
        <>
          <p>
            Trying every combination is a <dfn>grid search</dfn>. Each trial costs a whole cross-validation,
            which on a big table can take minutes.
          </p>
          <p>
            Most trials are worse than the best so far, and the gains soon dry up. No setting can remove what
            is left: some of the coming and going of bikes is simply chance.
          </p>
        </>
      ),
      task: "Allow more trials. After which one could you have gone home? Could you have known?",
      controls: full && (
        <Slider
          label="Trials"
          min={1}
          max={full.trials.length}
          value={count}
          text={String(count)}
          onChange={setCount}
        />
      ),
      figures: full && <AutomaticSearch search={full} count={count} />,
    },
    {
      title: "Give up early",
      text: (
        <>
          <p>
            You need not finish a dish to know that it is burnt. With <dfn>pruning</dfn>, every setting first
            gets a quick test on a small share of the rows. The worst are dropped, and only the rest get the
            full test.
          </p>
          <p>
            There are two catches. The quick tests are work too, and they can misjudge a setting that needs
            many rows to shine.
          </p>
        </>
      ),
      task: "Choose how many trials to drop. Does pruning always save work? Does the best setting survive?",
      controls: <Segmented label="Trials to drop" value={ratio} options={PRUNE_RATIOS} onChange={setRatio} />,
      figures: savings,
    },
  ];
  return (
    <Steps
      lesson="tuning"
      steps={steps}
      question={full && pruned && tuningQuestion(full, pruned)}
      evidence={savings}
      queries={queries}
    />
  );
}
