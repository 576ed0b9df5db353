import { type ReactNode, useState } from "react";
import type { Notice } from "../../data/table.ts";
import { Button } from "./button.tsx";
import { Icon } from "./icon.tsx";

const TONE_ICONS = { info: "info", warning: "warning", suggestion: "idea" } as const;
type Tone = keyof typeof TONE_ICONS;

interface NoteProps {
  tone?: Tone;
  action?: ReactNode;
  children: ReactNode;
}

export function Note({ tone = "info", action, children }: NoteProps) {
  return (
    <div className={`note note-${tone}`}>
      <Icon name={TONE_ICONS[tone]} />
      <p>{children}</p>
      {action}
    </div>
  );
}

const COLLAPSED_COUNT = 4;

interface Props {
  notices: readonly Notice[];
  tone?: Tone;
  action?(notice: Notice): ReactNode;
}

export function Notices({ notices, tone, action }: Props) {
  const [showsAll, setShowsAll] = useState(false);
  const distinct = [...new Map(notices.map((notice) => [notice.message, notice])).values()];
  if (distinct.length === 0) return null;
  const isLong = distinct.length > COLLAPSED_COUNT + 1;
  return (
    <div className="notices">
      {(isLong && !showsAll ? distinct.slice(0, COLLAPSED_COUNT) : distinct).map((notice) => (
        <Note key={notice.message} tone={tone} action={action?.(notice)}>
          {notice.message}
        </Note>
      ))}
      {isLong && (
        <Button
          link
          label={showsAll ? "Show fewer" : `Show ${distinct.length - COLLAPSED_COUNT} more`}
          onClick={() => setShowsAll(!showsAll)}
        />
      )}
    </div>
  );
}
