import { type Block, type Document, numericColumns, type TableBlock } from "./document.ts";
import { HTML_STYLE } from "./html-style.ts";
import { type Markup, markup } from "./markup.ts";

/** The summary under the title. */
export interface ReportHeader {
  warning?: string;
  verdict: string;
  stats: { label: string; value: string; note: string }[];
}

const POLICY = markup`default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'`;

function tableMarkup(block: TableBlock): Markup {
  const classes = numericColumns(block).map((isNumeric) => isNumeric && markup` class="number"`);
  const header = block.header.map((name, at) => markup`<th${classes[at]}>${name}</th>`);
  const rows = block.rows.map(
    (cells, row) =>
      markup`<tr${row === block.marked && markup` class="marked"`}>${cells.map((cell, at) => markup`<td${classes[at]}>${cell}</td>`)}</tr>\n`,
  );
  return markup`<div class="scroller" tabindex="0"><table><thead><tr>${header}</tr></thead><tbody>${rows}</tbody></table></div>`;
}

function blockMarkup(block: Block): Markup {
  switch (block.type) {
    case "heading":
      return markup`<h3>${block.text}</h3>`;
    case "paragraph":
      return markup`<p>${block.text}</p>`;
    case "aside":
      return markup`<p class="aside">${block.text}</p>`;
    case "list":
      return markup`<ul>${block.items.map((item) => markup`<li>${item}</li>`)}</ul>`;
    case "facts":
      return markup`<dl class="facts">${block.facts.map(([label, value]) => markup`<dt>${label}</dt><dd>${value}</dd>`)}</dl>`;
    case "scores":
      return markup`<dl class="scores">${block.facts.map(([label, value]) => markup`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>`;
    case "table":
      return tableMarkup(block);
    case "figures":
      return markup`<div class="figures ${block.size}">${block.figures.map(
        ({ title, about, drawing }) =>
          markup`<figure><figcaption><b>${title}</b>${about && markup`<span>${about}</span>`}</figcaption>${drawing}</figure>\n`,
      )}</div>`;
  }
}

/** `isFramed` leaves out the contents, since a fragment link in a `srcdoc` frame would load the outer page. */
export function toHtml({ title, lead, sections }: Document, header: ReportHeader, isFramed: boolean): string {
  const stats = header.stats.map(
    ({ label, value, note }) =>
      markup`<div><dt>${label}</dt><dd class="value">${value}</dd><dd>${note}</dd></div>`,
  );
  const links = sections.map((each, at) => markup`<a href="#part-${at + 1}">${each.title}</a>`);
  const parts = sections.map(
    (each, at) =>
      markup`<section id="part-${at + 1}"><h2>${each.title}</h2>\n${each.blocks.map(blockMarkup)}</section>\n`,
  );
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${HTML_STYLE}</style>
</head>
<body>
<header>
<p class="eyebrow">Tabfit report</p>
<h1>${title}</h1>
<p class="aside">${lead}</p>
${header.warning && markup`<p class="verdict warning">${header.warning}</p>`}
<p class="verdict">${header.verdict}</p>
<dl class="stats">${stats}</dl>
${!isFramed && markup`<nav aria-label="Contents">${links}</nav>`}
</header>
<main>
${parts}</main>
</body>
</html>
`.source;
}
