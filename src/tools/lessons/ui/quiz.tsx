import { useId, useState } from "react";
import { Button } from "../../../ui/controls/button.tsx";
import { Icon } from "../../../ui/controls/icon.tsx";
import type { LessonName } from "../engine/course.ts";
import { saveProgress } from "./progress.ts";
import type { QuizQuestion } from "./questions.ts";

interface Props {
  lesson: LessonName;
  question: QuizQuestion;
}

export function Quiz({ lesson, question: { prompt, answers } }: Props) {
  const name = useId();
  const [picked, setPicked] = useState<number>();
  const [isChecked, setChecked] = useState(false);
  const answer = picked === undefined ? undefined : answers[picked];
  return (
    <form
      className="quiz"
      onSubmit={(event) => {
        event.preventDefault();
        if (!answer) return;
        setChecked(true);
        if (answer.isRight) saveProgress(lesson, { isDone: true });
      }}
    >
      <fieldset>
        <legend>{prompt}</legend>
        {answers.map(({ text }, at) => (
          <label key={text}>
            <input
              type="radio"
              name={name}
              required
              checked={at === picked}
              onChange={() => {
                setPicked(at);
                setChecked(false);
              }}
            />
            {text}
          </label>
        ))}
      </fieldset>
      <Button label="Check my answer" type="submit" />
      <div aria-live="polite">
        {isChecked && answer && (
          <div className={`feedback note note-${answer.isRight ? "suggestion" : "warning"}`}>
            <Icon name={answer.isRight ? "check" : "idea"} />
            <p>
              <strong>{answer.isRight ? "Right." : "Not quite."}</strong> {answer.why}
            </p>
          </div>
        )}
      </div>
    </form>
  );
}
