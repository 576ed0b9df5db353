// Slow and obvious counterparts of the tree kernels.

/** Columns of every kind: many bins or few, with missing values or without, and one constant. */
export function randomBins(random, rows, columns) {
  const sizes = Array.from({ length: columns }, (_, column) => [255, 2, 40, 7, 1][column % 5]);
  const bins = new Uint8Array(rows * columns).map((_, at) => {
    const column = Math.floor(at / rows);
    return column % 3 === 2 && random.uniform() < 0.2 ? 0 : 1 + random.below(sizes[column]);
  });
  const binnings = sizes.map((size) => {
    const centers = Float64Array.from({ length: size }, (_, at) => at);
    return { centers, edges: centers.slice(1), categorical: false };
  });
  return { rows, columns, bins, binnings };
}

export function goesRight(bin, rule, masks) {
  if (rule < 0) return (masks[~rule * 32 + Math.floor(bin / 8)] & (2 ** (bin % 8))) > 0;
  return bin === 0 ? rule >= 256 : bin > rule % 256;
}

/** The numbers of the nodes from the root to a row's leaf. */
export function pathOf({ nodes, masks }, { bins, rows }, row) {
  const path = [0];
  for (let node = 0; nodes[node * 3] >= 0; path.push(node)) {
    const [column, rule, next] = nodes.subarray(node * 3);
    node = next + Number(goesRight(bins[column * rows + row], rule, masks));
  }
  return path;
}

export const sumOver = (items, of) => [...items].reduce((total, item) => total + of(item), 0);
