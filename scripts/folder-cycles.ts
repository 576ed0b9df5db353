export interface Import {
  from: string;
  to: string;
}

/** The two sibling folders that an import crosses between, if it does. */
function siblingFolders({ from, to }: Import): [string, string] | undefined {
  const [source, target] = [from, to].map((path) => path.split("/").slice(0, -1));
  const depth = source.findIndex((name, at) => name !== target[at]);
  if (depth < 0 || depth >= target.length) return undefined;
  return [source.slice(0, depth + 1).join("/"), target.slice(0, depth + 1).join("/")];
}

/**
 * One import for each link of a cycle between sibling folders, at any depth. dependency-cruiser's own folder rule
 * cannot serve, since it takes a subfolder's import of a file in its parent for a dependency on the whole parent.
 */
export function importsInFolderCycles(imports: readonly Import[]): Import[] {
  const links = new Map<string, Map<string, Import>>();
  for (const each of imports) {
    const [from, to] = siblingFolders(each) ?? [];
    if (from && to) links.set(from, (links.get(from) ?? new Map()).set(to, each));
  }
  const reaches = (start: string, goal: string): boolean => {
    const reached = new Set([start]);
    for (const folder of reached) for (const next of links.get(folder)?.keys() ?? []) reached.add(next);
    return reached.has(goal);
  };
  return [...links].flatMap(([from, targets]) =>
    [...targets].filter(([to]) => reaches(to, from)).map(([, each]) => each),
  );
}
