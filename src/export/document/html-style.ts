import { markup } from "./markup.ts";

export const HTML_STYLE = markup`
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --surface: #fff; --line: #e2e5eb; --text: #171b26; --muted: #596274;
  --neutral: #a9b1c1; --accent: #2f54d0; --soft: #edf1fe; --contrast: #d9730d; --fault: #b3261e; --fault-soft: #fdeeec;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #0f1218; --surface: #181c25; --line: #2a303d; --text: #e8ebf2; --muted: #a0a9bb;
    --neutral: #626c80; --accent: #8ba6ff; --soft: #1d2542; --contrast: #f0a24a; --fault: #ff9d94; --fault-soft: #351b1b;
  }
}
* { box-sizing: border-box; margin: 0; }
html { background: var(--page); print-color-adjust: exact; }
body {
  max-width: 1040px; margin: auto; padding: clamp(24px, 5vw, 56px) clamp(12px, 3vw, 32px);
  color: var(--text); font: 14px/1.55 Inter, system-ui, sans-serif; overflow-wrap: break-word;
}
h1 { margin: 4px 0; font-size: clamp(26px, 4vw, 36px); line-height: 1.2; letter-spacing: -0.02em; }
h2 { font-size: 20px; letter-spacing: -0.01em; }
h3 { font-size: 15px; }
h1, h2, h3, b, th { font-weight: 600; }
ul { padding-left: 20px; }
li + li { margin-top: 4px; }
p, li { max-width: 92ch; }
.eyebrow { color: var(--accent); font-size: 12px; font-weight: 600; letter-spacing: 0.08em; text-transform: uppercase; }
.aside { color: var(--muted); font-size: 13px; }
.verdict { max-width: none; margin: 24px 0 16px; padding: 14px 20px; border-radius: 12px; background: var(--soft); font-size: 16px; }
.warning { background: var(--fault-soft); color: var(--fault); font-weight: 600; }
.warning + .verdict { margin-top: 0; }
.stats { display: flex; flex-wrap: wrap; gap: 12px; }
.stats > div, section { border: 1px solid var(--line); border-radius: 12px; background: var(--surface); }
.stats > div { flex: 1 1 auto; min-width: 0; padding: 14px 20px; color: var(--muted); font-size: 13px; }
.stats .value { color: var(--text); font-size: 22px; font-weight: 600; line-height: 1.3; letter-spacing: -0.02em; }
nav { display: flex; flex-wrap: wrap; gap: 6px 16px; margin-top: 20px; font-size: 13px; }
nav a { color: var(--accent); font-weight: 500; text-decoration: none; }
nav a:hover { text-decoration: underline; }
section { margin-top: 20px; padding: clamp(16px, 3vw, 28px); }
section > * + * { margin-top: 14px; }
section > * + h3 { margin-top: 28px; }
section > h3 + * { margin-top: 6px; }
.facts { display: grid; grid-template-columns: minmax(96px, 22%) minmax(0, 1fr); gap: 5px 16px; }
.facts dt { color: var(--muted); }
.scores { display: grid; grid-template-columns: repeat(auto-fill, minmax(190px, 1fr)); gap: 0 28px; font-size: 13px; }
.scores div { display: flex; justify-content: space-between; gap: 8px; padding: 5px 0; border-bottom: 1px solid var(--line); }
.scores dd { font-variant-numeric: tabular-nums; font-weight: 600; }
.scroller { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; }
th, td { max-width: 420px; padding: 6px 10px; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
th { color: var(--muted); font-size: 12px; vertical-align: bottom; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
td.number { white-space: nowrap; }
.number:first-child { width: 1%; }
.marked { background: var(--soft); font-weight: 600; }
.figures { display: grid; gap: 24px 28px; padding-block: 6px; }
.figures.half { grid-template-columns: repeat(auto-fill, minmax(min(100%, 310px), 1fr)); }
.figures.small { grid-template-columns: repeat(auto-fill, minmax(min(100%, 190px), 1fr)); }
@media (min-width: 900px) { .figures.half { grid-template-columns: 1fr 1fr; } }
figure { min-width: 0; }
figcaption { margin-bottom: 8px; }
figcaption span { display: block; color: var(--muted); font-size: 12px; }
svg { display: block; width: 100%; height: auto; overflow: visible; font-size: 11px; }
svg text { fill: var(--muted); }
svg .strong { fill: var(--text); }
svg .reversed { fill: var(--surface); }
.grid { stroke: var(--line); }
.guide { stroke: var(--neutral); stroke-dasharray: 4 4; }
.accent { color: var(--accent); }
.neutral { color: var(--neutral); }
.contrast { color: var(--contrast); }
@page { margin: 16mm 14mm; }
@media print {
  html { background: none; }
  body { max-width: none; padding: 0; font-size: 12px; }
  nav { display: none; }
  section { margin-top: 28px; padding: 0; border: 0; }
  h2 { padding-bottom: 4px; border-bottom: 2px solid var(--accent); }
  h2, h3, h2 + .aside { break-after: avoid; }
  figure, tr, li, .stats { break-inside: avoid; }
  table { font-size: 10.5px; }
  th, td { padding: 4px 6px; }
  .scroller { overflow: visible; }
  .figures.half { grid-template-columns: 1fr 1fr; }
  .figures.small { grid-template-columns: repeat(4, 1fr); }
}
`;
