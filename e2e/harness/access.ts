import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";

/** Loading axe costs more than running it, so a page that has it is given nothing. */
const NO_SCRIPT = ";";

async function violationsIn(page: Page, selector: string, rules?: string[]) {
  const isLoaded = page.frames().length === 1 && (await page.evaluate(() => "axe" in window));
  const { violations } = await new AxeBuilder({ page, axeSource: isLoaded ? NO_SCRIPT : undefined })
    .options({ resultTypes: ["violations"], ...(rules && { runOnly: rules }) })
    .include(selector)
    // What a picture holds is not read out.
    .exclude(".chart > *")
    .setLegacyMode()
    .analyze();
  return violations.map(({ id, impact, nodes }) => ({
    impact,
    text: `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`,
  }));
}

/** What axe finds serious or critical in the page as it stands, by all its rules or only by `rules`. */
export async function seriousViolations(page: Page, rules?: string[]): Promise<string[]> {
  const violations = await violationsIn(page, "html", rules);
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ text }) => text);
}

/** For a state that the walk in access.spec.ts does not reach. Axe may find nothing at all. */
export async function expectAccessible(page: Page, selector = "html"): Promise<void> {
  expect(await violationsIn(page, selector)).toEqual([]);
}
