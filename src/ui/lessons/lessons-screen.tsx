import "./lessons.css";
import { type ComponentType, useSyncExternalStore } from "react";
import type { LessonName } from "../../experiment/lessons/course.ts";
import { ProgressBar } from "../controls/surfaces.tsx";
import { addressOf } from "../store/route.ts";
import { BaselinesLesson } from "./baselines-lesson.tsx";
import { Cover } from "./cover.tsx";
import { ImbalanceLesson } from "./imbalance-lesson.tsx";
import { LeakageLesson } from "./leakage-lesson.tsx";
import { OverfittingLesson } from "./overfitting-lesson.tsx";
import { forgetProgress, useProgress } from "./progress.ts";
import { LESSON_NAMES, lessonAddress, SYLLABUS } from "./syllabus.ts";
import { TuningLesson } from "./tuning-lesson.tsx";

const LESSONS: Record<LessonName, ComponentType> = {
  baselines: BaselinesLesson,
  overfitting: OverfittingLesson,
  leakage: LeakageLesson,
  imbalance: ImbalanceLesson,
  tuning: TuningLesson,
};

function watchAddress(onChange: () => void): () => void {
  addEventListener("hashchange", onChange);
  return () => removeEventListener("hashchange", onChange);
}

function Contents() {
  const progress = useProgress();
  const done = LESSON_NAMES.filter((name) => progress[name]?.isDone).length;
  return (
    <div className="lesson">
      <div className="lessons-heading">
        <div className="stack tight">
          <h1>Lessons</h1>
          <p>
            Five ideas that decide whether a model can be trusted, in about ten minutes each. You train real
            models, right here, and need no maths and no code.
          </p>
        </div>
        <div className="stack tight">
          <p className="row hint">
            {done} of {LESSON_NAMES.length} done
            {LESSON_NAMES.some((name) => progress[name]) && (
              <button type="button" className="link" onClick={forgetProgress}>
                Forget my progress
              </button>
            )}
          </p>
          <ProgressBar label="Lessons done" share={done / LESSON_NAMES.length} />
        </div>
      </div>
      <ul className="lesson-cards">
        {LESSON_NAMES.map((name, at) => {
          const place = progress[name];
          return (
            <li key={name} className="card">
              <Cover lesson={name} />
              <p className="row eyebrow">
                Lesson {at + 1}
                {place?.isDone && <span className="badge badge-accent">Done</span>}
                {place && !place.isDone && <span className="badge">At step {place.step + 1}</span>}
              </p>
              <h2>
                <a href={lessonAddress(name)}>{SYLLABUS[name].title}</a>
              </h2>
              <p className="muted">{SYLLABUS[name].hook}</p>
            </li>
          );
        })}
        <li className="for-teachers">
          <h2>Teaching a class?</h2>
          <p className="muted">
            Everyone gets the same numbers, on any computer. To hand out a lesson, open it and copy its
            address. The lessons leave open tables and saved experiments alone.
          </p>
          <a className="link" href={addressOf("simulator")}>
            Make an exercise in the simulator
          </a>
        </li>
      </ul>
    </div>
  );
}

export function LessonsScreen() {
  const address = useSyncExternalStore(watchAddress, () => location.hash);
  const name = LESSON_NAMES.find((each) => lessonAddress(each) === address);
  const Shown = name ? LESSONS[name] : Contents;
  return <Shown />;
}
