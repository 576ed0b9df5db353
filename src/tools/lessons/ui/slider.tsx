import { useId } from "react";

interface Props {
  label: string;
  min?: number;
  max: number;
  value: number;
  /** The value in words. */
  text: string;
  onChange(value: number): void;
}

export function Slider({ label, min = 0, max, value, text, onChange }: Props) {
  const id = useId();
  return (
    <div className="lesson-slider">
      <label htmlFor={id}>{label}</label>
      <strong className="tabular-nums">{text}</strong>
      <input
        id={id}
        type="range"
        {...{ min, max, value }}
        aria-valuetext={text}
        onChange={({ target }) => onChange(target.valueAsNumber)}
      />
    </div>
  );
}
