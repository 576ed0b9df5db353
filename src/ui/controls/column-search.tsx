import { type ReactNode, useState } from "react";
import { useLinkedSetting } from "./use-linked-setting.ts";

/** A search box for column names. A link from a notice about a column's kind fills in that column. */
export function useColumnSearch(): { matches(name: string): boolean; searchBox: ReactNode } {
  const [text, setText] = useState("");
  useLinkedSetting(({ setting, column = "" }) => setting === "kinds" && setText(column));
  const query = text.trim().toLowerCase();
  return {
    matches: (name) => name.toLowerCase().includes(query),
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
