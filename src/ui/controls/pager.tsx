import { type ReactNode, useState } from "react";
import { formatCount } from "../../format/numbers.ts";

/** Pagination: the current page of `items`, and the buttons that change it. */
export function usePages<Item>(items: readonly Item[], size: number): { shown: Item[]; pager: ReactNode } {
  const [requestedPage, setPage] = useState(0);
  const lastPage = Math.max(0, Math.ceil(items.length / size) - 1);
  const page = Math.min(requestedPage, lastPage);
  const shown = items.slice(page * size, (page + 1) * size);
  // `aria-disabled`, because a `disabled` button would lose the keyboard focus on the last page.
  const pageButton = (label: string, to: number): ReactNode => (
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
      {pageButton("Previous", Math.max(0, page - 1))}
      {pageButton("Next", Math.min(lastPage, page + 1))}
    </div>
  );
  return { shown, pager };
}
