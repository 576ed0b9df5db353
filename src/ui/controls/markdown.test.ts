import fc from "fast-check";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test, vi } from "vitest";
import { facts, list, oneLine, paragraph, section, table } from "../../export/document/document.ts";
import { toMarkdown } from "../../export/document/markdown.ts";
import RenderedMarkdown from "./rendered-markdown.tsx";

// They bring in the router, which needs a page.
vi.mock("./surfaces.tsx", () => ({ Scroller: "div" }));

const render = (text) => renderToStaticMarkup(createElement(RenderedMarkdown, { text }));

test("HTML stays text, and links and images leave only their words", () => {
  const html = render("<script>1</script>\n\n![alt](https://x.test/i.png) [go](javascript:1) www.x.test");
  expect(html).not.toMatch(/<(script|img|a|link)\b/);
  expect(html).toContain("&lt;script&gt;1&lt;/script&gt;");
  expect(html).toContain("<p>alt go www.x.test</p>");
});

test("any text in a report reads back as it was written", () => {
  const pieces = [
    ...'\\`*_[]()<>|~&#$!-+=:. \n"a1é',
    "&amp;",
    "1. ",
    "---",
    "http://x.test/a_",
    "www.x.test",
    "a@b.test",
  ];
  const documentOf = (text) => ({
    title: text,
    lead: text,
    sections: [
      section(text, [
        list([text]),
        paragraph(text),
        facts([["Label", text]]),
        table(
          [text, "b"],
          [
            [text, "c"],
            [text, "d"],
          ],
          0,
        ),
      ]),
    ],
  });
  const plain = render(toMarkdown(documentOf("WORD")));
  const hostile = fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 })
    .map((parts) => parts.join(""));
  fc.assert(
    fc.property(hostile.filter(oneLine), (text) => {
      const escaped = renderToStaticMarkup(oneLine(text));
      const html = render(toMarkdown(documentOf(text))).replaceAll(' style="text-align:right"', "");
      expect(html).toBe(plain.replaceAll("WORD", () => escaped));
    }),
    { seed: 1, numRuns: 60 },
  );
});
