export interface DiffSegment {
  /** Missing text is the file's, and extra text is the model's. */
  kind: "same" | "missing" | "extra";
  text: string;
}

export interface TextDiff {
  /** Levenshtein's, in code points. */
  distance: number;
  pieces: DiffSegment[];
}

export function diffTexts(expected: string, given: string): TextDiff {
  const [a, b] = [[...expected], [...given]];
  const width = b.length + 1;
  // The distance between what is left of each, so that the walk goes forwards and matches as early as it can.
  const left = new Uint32Array((a.length + 1) * width);
  for (let i = a.length; i >= 0; i--)
    for (let j = b.length; j >= 0; j--) {
      const at = i * width + j;
      left[at] =
        i === a.length || j === b.length
          ? a.length - i + b.length - j
          : Math.min(left[at + width + 1] + (a[i] === b[j] ? 0 : 1), left[at + width] + 1, left[at + 1] + 1);
    }

  const pieces: DiffSegment[] = [];
  let [missing, extra] = ["", ""];
  const endChange = (): void => {
    if (missing) pieces.push({ kind: "missing", text: missing });
    if (extra) pieces.push({ kind: "extra", text: extra });
    [missing, extra] = ["", ""];
  };
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    const at = i * width + j;
    if (a[i] === b[j]) {
      endChange();
      const last = pieces.at(-1);
      if (last?.kind === "same") last.text += a[i];
      else pieces.push({ kind: "same", text: a[i] });
      i++;
      j++;
    } else if (i < a.length && j < b.length && left[at] === left[at + width + 1] + 1) {
      missing += a[i++];
      extra += b[j++];
    } else if (i < a.length && left[at] === left[at + width] + 1) missing += a[i++];
    else extra += b[j++];
  }
  endChange();
  return { distance: left[0], pieces };
}
