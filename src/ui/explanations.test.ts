import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { describeCatalogue } from "../workbench/catalogue.ts";
import { metricMeaning, modelMeaning } from "./controls/meanings.ts";

const SENTENCE = /^\S+ .{12,}\.$/;

test("every model and metric has an explanation", () => {
  const { models, metrics } = describeCatalogue();
  for (const { name } of [...models, { name: "Ensemble" }])
    expect(modelMeaning(`${name}, trial 3`, models), name).toEqual({
      term: name,
      about: expect.stringMatching(SENTENCE),
    });
  for (const { name, about } of metrics) {
    expect(about, name).toMatch(SENTENCE);
    expect(metricMeaning(name, metrics)?.about, name).toContain(about);
  }
  expect(metricMeaning("minimize mean(abs(actual - predicted))", metrics)?.about).toContain("abs(actual");
});

/** A component, and what it draws outside any card with an `about` or figure with a caption. */
interface Component {
  name: string;
  file: string;
  bare: string[];
}

const attributesOf = (element: ts.JsxOpeningLikeElement): string[] =>
  element.attributes.properties.map((attribute) => attribute.getText());

function isExplained(node: ts.Node): boolean {
  if (!ts.isJsxElement(node)) return false;
  const tag = node.openingElement.tagName.getText();
  if (tag === "figure") return node.getText().includes("<figcaption");
  if (tag === "section") return /card-heading[\s\S]*<\/h2>\s*<p className="hint">/.test(node.getText());
  return (
    ["Card", "Disclosure"].includes(tag) &&
    attributesOf(node.openingElement).some((each) => each.startsWith("about="))
  );
}

/** What a variable holds is drawn where the variable is used. */
function bareIn(component: ts.Node): string[] {
  const variables = new Map<string, string[]>();
  const visit = (node: ts.Node): string[] => {
    if (isExplained(node)) return [];
    if (ts.isIdentifier(node)) return variables.get(node.text) ?? [];
    const inner: string[] = [];
    node.forEachChild((child) => void inner.push(...visit(child)));
    if (ts.isVariableDeclaration(node)) {
      variables.set(node.name.getText(), inner);
      return [];
    }
    if (!ts.isJsxOpeningLikeElement(node)) return inner;
    return [attributesOf(node).includes('role="img"') ? "a picture" : node.tagName.getText(), ...inner];
  };
  return [...new Set(visit(component))];
}

function componentsIn(file: string, text: string): Component[] {
  return ts
    .createSourceFile(file, text, ts.ScriptTarget.Latest, true)
    .statements.filter(ts.isFunctionDeclaration)
    .map((node) => ({ name: node.name?.text ?? "", file, bare: bareIn(node) }));
}

/** For each screen that shows a chart with no explanation around it, the components that lead there. */
function unexplainedCharts(components: Component[]): string[] {
  const pathsFrom = (from: Component, path: Component[]): string[] =>
    from.bare.flatMap((tag) => {
      if (tag === "a picture") return [[...path, from].map(({ name }) => name).join(" > ")];
      const named = components.filter(({ name }) => name === tag);
      const next = named.find(({ file }) => file === from.file) ?? named[0];
      return next && !path.includes(next) ? pathsFrom(next, [...path, from]) : [];
    });
  return components
    .filter(({ name }) => /(Screen|Lesson)$/.test(name))
    .flatMap((screen) => pathsFrom(screen, []));
}

test("every chart on every screen stands under an explanation", () => {
  const source = join(import.meta.dirname, "..");
  const components = readdirSync(source, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".tsx"))
    .flatMap((file) => componentsIn(file, readFileSync(join(source, file), "utf8")));
  expect(unexplainedCharts(components)).toEqual([]);

  const careless = componentsIn(
    "new.tsx",
    'function NewScreen() { return <Card title="Bars"><BarChart /></Card>; }',
  );
  expect(unexplainedCharts([...components, ...careless])).toEqual(["NewScreen > BarChart > Chart"]);
});
