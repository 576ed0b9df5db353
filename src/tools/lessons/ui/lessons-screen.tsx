import "./lessons.css";
import type { ComponentType } from "react";
import { Button } from "../../../ui/controls/button.tsx";
import { ProgressBar, ScreenHeading } from "../../../ui/controls/surfaces.tsx";
import { registry } from "../../../ui/store/registry.ts";
import { screenAddress } from "../../../ui/store/route.ts";
import { useViewAddress } from "../../../ui/store/view-address.ts";
import type { LessonName } from "../engine/course.ts";
import { BaselinesLesson } from "./baselines-lesson.tsx";
import { ImbalanceLesson } from "./imbalance-lesson.tsx";
import { LeakageLesson } from "./leakage-lesson.tsx";
import { OverfittingLesson } from "./overfitting-lesson.tsx";
import { forgetProgress, useProgress } from "./progress.ts";
import { LESSON_NAMES, lessonAddress, SYLLABUS } from "./syllabus.ts";
import { LessonThumbnail } from "./thumbnail.tsx";
import { TuningLesson } from "./tuning-lesson.tsx";

const LESSONS: Record<LessonName, ComponentType> = {
  baselines: BaselinesLesson,
  overfitting: OverfittingLesson,
  leakage: LeakageLesson,
  imbalance: ImbalanceLesson,
  tuning: TuningLesson,
};

function Contents() {
  const progress = useProgress();
  const done = LESSON_NAMES.filter((name) => progress[name]?.isDone).length;
  return (
    <>
      <ScreenHeading
        title="Lessons"
        about="Five ideas that decide whether a model can be trusted. Ten minutes each, with real models, no maths and no code."
      >
        <div className="stack tight lessons-progress">
          <p className="row hint">
            {done} of {LESSON_NAMES.length} done
            {LESSON_NAMES.some((name) => progress[name]) && (
              <Button label="Forget my progress" link onClick={forgetProgress} />
            )}
          </p>
          <ProgressBar label="Lessons done" share={done / LESSON_NAMES.length} />
        </div>
      </ScreenHeading>
      <ul className="lesson-cards">
        {LESSON_NAMES.map((name, at) => {
          const saved = progress[name];
          return (
            <li key={name} className="card">
              <LessonThumbnail lesson={name} />
              <p className="row eyebrow">
                Lesson {at + 1}
                {saved?.isDone && <span className="badge badge-accent">Done</span>}
                {saved && !saved.isDone && <span className="badge">At step {saved.step + 1}</span>}
              </p>
              <h2>
                <a href={lessonAddress(name)}>{SYLLABUS[name].title}</a>
              </h2>
              <p className="muted">{SYLLABUS[name].teaser}</p>
            </li>
          );
        })}
        <li className="for-teachers">
          <h2>Teaching a class?</h2>
          <p className="muted">
            Everyone gets the same numbers, on any computer and with no network. To hand out a lesson, open it
            and copy its address.
          </p>
          <a className="link" href={screenAddress("start")}>
            Take Tabfit offline, on Start
          </a>
          {registry.screens.some(({ name }) => name === "simulator") && (
            <a className="link" href={screenAddress("simulator")}>
              Make an exercise in the Simulator
            </a>
          )}
        </li>
      </ul>
    </>
  );
}

export function LessonsScreen() {
  const [requested] = useViewAddress("lessons").split("/");
  const name = LESSON_NAMES.find((each) => each === requested);
  const Screen = name ? LESSONS[name] : Contents;
  return <Screen />;
}
