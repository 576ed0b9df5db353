import { type ReactNode, useState } from "react";
import { formatCount } from "../../format/numbers.ts";
import { useApp } from "../store/app.ts";

/** One page of a list that may be thousands long, and the buttons that turn it. */
export function usePages<Item>(items: readonly Item[], size: number): { shown: Item[]; pager: ReactNode } {
  const [wantedPage, setPage] = useState(0);
  const lastPage = Math.max(0, Math.ceil(items.length / size) - 1);
  const page = Math.min(wantedPage, lastPage);
  const shown = items.slice(page * size, (page + 1) * size);
  // A button that was truly disabled at the last page would drop the keyboard's focus.
  const turner = (label: string, to: number): ReactNode => (
    <button type="button" className="button" aria-disabled={to === page} onClick={() => setPage(to)}>
      {label}
    </button>
  );
  const pager = lastPage > 0 && (
    <div className="pager">
      <span className="hint">
        {formatCount(page * size + 1)}–{formatCount(page * size + shown.length)} of{" "}
        {formatCount(items.length)}
      </span>
      {turner("Previous", Math.max(0, page - 1))}
      {turner("Next", Math.min(lastPage, page + 1))}
    </div>
  );
  return { shown, pager };
}

/** A search box for column names. A notice about a column's kind fills it in. */
export function useColumnSearch(): { matches(name: string): boolean; searchBox: ReactNode } {
  const [text, setText] = useState("");
  const reveal = useApp((state) => state.reveal);
  const [answered, setAnswered] = useState<typeof reveal>();
  if (reveal !== answered) {
    setAnswered(reveal);
    if (reveal?.setting === "kinds") setText(reveal.column ?? "");
  }
  const sought = text.trim().toLowerCase();
  return {
    matches: (name) => name.toLowerCase().includes(sought),
    searchBox: (
      <input
        type="search"
        aria-label="Find a column"
        placeholder="Find a column"
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
    ),
  };
}
