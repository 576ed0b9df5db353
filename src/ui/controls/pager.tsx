import { type ReactNode, useState } from "react";
import { formatCount } from "../../format/index.ts";
import { Button } from "./button.tsx";

/** Pagination: the current page of `items`, and the buttons that change it. */
export function usePages<Item>(items: readonly Item[], size: number): { shown: Item[]; pager: ReactNode } {
  const [requestedPage, setPage] = useState(0);
  const lastPage = Math.max(0, Math.ceil(items.length / size) - 1);
  const page = Math.min(requestedPage, lastPage);
  const shown = items.slice(page * size, (page + 1) * size);
  // `aria-disabled`, because a `disabled` button would lose the keyboard focus on the last page.
  const pageButton = (label: string, to: number): ReactNode => (
    <Button label={label} aria-disabled={to === page} onClick={() => setPage(to)} />
  );
  const pager = lastPage > 0 && (
    <div className="pager">
      <span className="hint">
        {formatCount(page * size + 1)}–{formatCount(page * size + shown.length)} of{" "}
        {formatCount(items.length)}
      </span>
      {pageButton("Previous", Math.max(0, page - 1))}
      {pageButton("Next", Math.min(lastPage, page + 1))}
    </div>
  );
  return { shown, pager };
}
