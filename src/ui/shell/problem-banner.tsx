import { useEffect, useRef, useState } from "react";
import { Button, IconButton } from "../controls/button.tsx";
import { Icon } from "../controls/icon.tsx";
import { READING_SETTINGS, ReadingControls } from "../controls/reading-controls.tsx";
import { SettingLink } from "../controls/setting-link.tsx";
import { useApp } from "../store/app.ts";
import { clearProblem, type Problem, problemFrom, type Retry } from "../store/problem.ts";
import { useSetup } from "../store/queries.ts";
import type { Workspace } from "../store/workspace.ts";

/** Any read error may be due to a wrong guess, such as the sheet, so the options are offered even if it names none. */
function RetryForm({ retry, setting }: { retry: Retry; setting?: string }) {
  const [options, setOptions] = useState(retry.options);
  const [showsAll, setShowsAll] = useState(false);
  const only = showsAll ? undefined : READING_SETTINGS.filter((each) => each === setting);
  const showAll = (label: string) => <Button link label={label} onClick={() => setShowsAll(true)} />;
  if (only?.length === 0) return <div>{showAll("Reading options")}</div>;
  return (
    <form
      className="retry"
      onSubmit={(event) => {
        event.preventDefault();
        retry.read(options);
      }}
    >
      <ReadingControls
        options={options}
        detected={retry.detected}
        only={only}
        onChange={(changed) => (changed.query === options.query ? setOptions(changed) : retry.read(changed))}
      />
      <div className="row">
        <Button primary label="Try again" type="submit" />
        {!showsAll && showAll("More reading options")}
      </div>
    </form>
  );
}

function Banner({ problem, onDismiss }: { problem: Problem; onDismiss?(): void }) {
  const { title, message, setting, retry } = problem;
  const banner = useRef<HTMLDivElement>(null);
  const followsAction = onDismiss !== undefined;
  useEffect(() => {
    // On a narrow screen the masthead scrolls away with the page.
    const isAbove = (banner.current?.getBoundingClientRect().top ?? 0) < 0;
    if (followsAction && isAbove) scrollTo(0, 0);
  }, [followsAction]);
  return (
    <div ref={banner} className="bar problem">
      <Icon name="warning" />
      <div className="stack tight">
        <p role="alert">
          <strong>{title}.</strong> {message}
        </p>
        {retry && <RetryForm retry={retry} setting={setting} />}
      </div>
      {!retry && <SettingLink setting={setting} />}
      {onDismiss && <IconButton icon="close" label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}

function SetupError({ workspace }: { workspace: Workspace }) {
  const { error } = useSetup(workspace);
  return error && <Banner problem={problemFrom("This setup will not work", error)} />;
}

/** The page's one alert: what just went wrong, or else what is wrong with the setup. */
export function ProblemBanner({ workspace }: { workspace?: Workspace }) {
  const problem = useApp((state) => state.problem);
  if (problem) return <Banner problem={problem} onDismiss={clearProblem} />;
  return workspace && <SetupError workspace={workspace} />;
}
