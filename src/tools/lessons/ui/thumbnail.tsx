import type { LessonName } from "../engine/course.ts";

/** Zero-length strokes with round caps, at each x of a row. */
const dots = (y: number, ...xs: number[]): string => xs.map((x) => `M${x} ${y}h0`).join("");

/** Each sketch has thick strokes and thin lines, in grey, blue and orange. */
const SKETCHES: Record<LessonName, Record<string, string>> = {
  baselines: {
    "thick grey": "M72 18h56M32 34h12m28 0h56M32 50h40m28 0h28M32 66h68",
    "thick blue": "M32 18h26M58 34h0M86 50h0M114 66h14",
  },
  overfitting: {
    "thin grey": "M28 12v60h106",
    "thin orange": "M36 60C58 28 84 18 130 14",
    "thin blue": "M36 65C54 40 66 35 80 36s30 12 50 20",
    "thick blue": dots(36, 78),
  },
  leakage: {
    "thick grey": "M32 34h20M32 50h13M32 66h8",
    "thick orange": "M32 18h96",
    "thin orange": "M122 36c-6 9-8 12-8 16a8 8 0 0 0 16 0c0-4-2-7-8-16",
  },
  imbalance: {
    "thick grey": dots(22, 32, 48, 64, 80, 112) + dots(42, 32, 48, 64, 80) + dots(62, 32, 48, 64),
    "thick orange": dots(62, 80) + dots(42, 112, 128),
    "thin blue": "M96 10v64",
  },
  tuning: {
    "thin blue": "M32 22h24v22h36v20h38",
    "thick blue": dots(22, 32) + dots(44, 56) + dots(64, 92),
    "thin orange": "m70 18 8 8m0-8-8 8m32 4 8 8m0-8-8 8m18-22 8 8m0-8-8 8",
  },
};

export function LessonThumbnail({ lesson }: { lesson: LessonName }) {
  return (
    <svg className="lesson-cover" viewBox="0 0 160 84" aria-hidden="true">
      {Object.entries(SKETCHES[lesson]).map(([className, path]) => (
        <path key={className} className={className} d={path} />
      ))}
    </svg>
  );
}
