interface DiffSegment {
  /** Missing text is only in the file, and extra text only in the model's answer. */
  kind: "same" | "missing" | "extra";
  text: string;
}

export interface TextDiff {
  /** The Levenshtein distance, in code points. */
  distance: number;
  segments: DiffSegment[];
}

export function diffTexts(expected: string, given: string): TextDiff {
  const [a, b] = [[...expected], [...given]];
  const width = b.length + 1;
  // Wagner–Fischer over suffixes, so that the traceback runs forwards and matches as early as it can.
  const costs = new Uint32Array((a.length + 1) * width);
  for (let i = a.length; i >= 0; i--)
    for (let j = b.length; j >= 0; j--) {
      const at = i * width + j;
      costs[at] =
        i === a.length || j === b.length
          ? a.length - i + b.length - j
          : Math.min(
              costs[at + width + 1] + (a[i] === b[j] ? 0 : 1),
              costs[at + width] + 1,
              costs[at + 1] + 1,
            );
    }

  const segments: DiffSegment[] = [];
  let [missing, extra] = ["", ""];
  const flushChange = (): void => {
    if (missing) segments.push({ kind: "missing", text: missing });
    if (extra) segments.push({ kind: "extra", text: extra });
    [missing, extra] = ["", ""];
  };
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    const at = i * width + j;
    if (a[i] === b[j]) {
      flushChange();
      const last = segments.at(-1);
      if (last?.kind === "same") last.text += a[i];
      else segments.push({ kind: "same", text: a[i] });
      i++;
      j++;
    } else if (i < a.length && j < b.length && costs[at] === costs[at + width + 1] + 1) {
      missing += a[i++];
      extra += b[j++];
    } else if (i < a.length && costs[at] === costs[at + width] + 1) missing += a[i++];
    else extra += b[j++];
  }
  flushChange();
  return { distance: costs[0], segments };
}
