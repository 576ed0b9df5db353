import { type ReactNode, useEffect, useRef } from "react";
import { Button } from "../../../ui/controls/button.tsx";
import { Icon } from "../../../ui/controls/icon.tsx";
import { Waiting } from "../../../ui/controls/surfaces.tsx";
import { screenAddress } from "../../../ui/store/route.ts";
import type { LessonName } from "../engine/course.ts";
import { useProgress } from "./progress.ts";
import type { QuizQuestion } from "./questions.ts";
import { Quiz } from "./quiz.tsx";
import { LESSON_NAMES, lessonAddress, SYLLABUS } from "./syllabus.ts";
import { useStep } from "./use-step.ts";

interface Step {
  title: string;
  text: ReactNode;
  /** What to do, and the controls to do it with. */
  task?: string;
  controls?: ReactNode;
  /** Absent while they are being computed. */
  figures: ReactNode;
}

interface Props {
  lesson: LessonName;
  steps: Step[];
  /** The last step. Both are absent until the result arrives. */
  question: QuizQuestion | undefined;
  evidence: ReactNode;
  /** Shown in a card above the evidence. */
  evidenceControls?: ReactNode;
  /** What the steps have asked of the worker. */
  queries: readonly { error: Error | null; isFetching: boolean; refetch(): unknown }[];
}

function NextLink({ lesson }: { lesson: LessonName }) {
  const next = LESSON_NAMES.at(LESSON_NAMES.indexOf(lesson) + 1);
  return (
    <a className="button primary" href={next ? lessonAddress(next) : screenAddress("start")}>
      {next ? "Next lesson" : "Try a table of your own"}
    </a>
  );
}

export function Steps({ lesson, steps: given, question, evidence, evidenceControls, queries }: Props) {
  const saved = useProgress((progress) => progress[lesson]);
  const isBusy = queries.some(({ isFetching }) => isFetching);
  const failed = queries.filter(({ error }) => error);
  const quiz = question && !isBusy && <Quiz key={question.prompt} lesson={lesson} question={question} />;
  const quizFigures = evidence && (
    <>
      {evidenceControls && <div className="card">{evidenceControls}</div>}
      {evidence}
    </>
  );
  const steps: Step[] = [...given, { title: "Your turn", text: quiz, figures: quizFigures }];
  const [at, go] = useStep(lesson, steps.length);
  const { title, text, task, controls, figures } = steps[at];

  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    heading.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [at]);

  return (
    <>
      <div className="stack tight">
        <p className="lesson-trail">
          <a className="link" href={screenAddress("lessons")}>
            Lessons
          </a>
          <Icon name="chevron" />
          Lesson {LESSON_NAMES.indexOf(lesson) + 1} of {LESSON_NAMES.length}
          {saved?.isDone && <span className="badge badge-accent">Done</span>}
        </p>
        <h1>{SYLLABUS[lesson].title}</h1>
      </div>
      <ol className="lesson-steps" aria-label="Steps">
        {steps.map((step, number) => (
          <li key={step.title} className={number <= at ? "reached" : undefined}>
            <button
              type="button"
              aria-current={number === at ? "step" : undefined}
              onClick={() => go(number)}
            >
              {number + 1} <span>{step.title}</span>
            </button>
          </li>
        ))}
      </ol>
      <div className="lesson-body">
        <div className="lesson-text">
          <h2 ref={heading} tabIndex={-1}>
            {title}
          </h2>
          {text}
          {task && (
            <div className="lesson-task">
              <p>
                <strong>Try it.</strong> {task}
              </p>
              {controls}
            </div>
          )}
        </div>
        <div key={at} className="lesson-figures stack" aria-busy={isBusy}>
          {failed.length > 0 ? (
            <div className="card">
              <Waiting error={failed[0].error}>Training…</Waiting>
              <Button label="Try again" onClick={() => failed.map(({ refetch }) => refetch())} />
            </div>
          ) : (
            figures || <Waiting>Training…</Waiting>
          )}
        </div>
        <div className="lesson-moves row">
          {at > 0 && <Button label="Previous" onClick={() => go(at - 1)} />}
          {at < given.length ? (
            <Button label="Next" primary onClick={() => go(at + 1)} />
          ) : (
            saved?.isDone && <NextLink lesson={lesson} />
          )}
        </div>
      </div>
    </>
  );
}
