// Trees as TreeEnsembleRegressor nodes. That operator compares floats, so it is given bin numbers, which are exact.
import { LEAF, MISSING_RIGHT, type Tree } from "../../../ml/models/tree/tree.ts";
import type { Graph, Tensor } from "../graph.ts";
import type { NodeAttribute } from "../protobuf.ts";

/** A tree with `width` values a leaf, which add to the outputs from `firstOutput` on. */
export interface PlacedTree {
  tree: Tree;
  width: number;
  firstOutput: number;
}

/** Where a split sends each bin. The direction starts as that of the lowest bin, and flips after each cut. */
interface SplitDirections {
  lowestGoesRight: boolean;
  cuts: number[];
  missingGoesRight: boolean;
}

const LAST_BIN = 255;
/** More trees go into another operator, which bounds the memory that writing takes. */
const MAX_NODES_PER_OPERATOR = 500_000;

function splitDirections(rule: number, masks: Uint8Array | undefined): SplitDirections {
  if (rule >= 0 || !masks)
    return { lowestGoesRight: false, cuts: [rule & LAST_BIN], missingGoesRight: (rule & MISSING_RIGHT) > 0 };
  const goesRight = (bin: number): boolean => ((masks[~rule * 32 + (bin >> 3)] >> (bin & 7)) & 1) === 1;
  const cuts: number[] = [];
  for (let bin = 1; bin < LAST_BIN; bin++) if (goesRight(bin) !== goesRight(bin + 1)) cuts.push(bin);
  return {
    lowestGoesRight: goesRight(1),
    cuts: cuts.length > 0 ? cuts : [LAST_BIN],
    missingGoesRight: goesRight(0),
  };
}

class TreeTable {
  readonly #nodes = {
    treeids: [] as number[],
    nodeids: [] as number[],
    featureids: [] as number[],
    truenodeids: [] as number[],
    falsenodeids: [] as number[],
    missing_value_tracks_true: [] as number[],
  };
  readonly #modes: string[] = [];
  readonly #cuts: number[] = [];
  readonly #targets = { treeids: [] as number[], nodeids: [] as number[], ids: [] as number[] };
  readonly #weights: number[] = [];
  #trees = 0;

  get size(): number {
    return this.#modes.length + this.#weights.length;
  }

  #addNode(id: number, column: number, cut = 0, below = 0, above = 0, missingIsBelow = false): void {
    const nodes = this.#nodes;
    nodes.treeids.push(this.#trees);
    nodes.nodeids.push(id);
    nodes.featureids.push(Math.max(column, 0));
    nodes.truenodeids.push(below);
    nodes.falsenodeids.push(above);
    nodes.missing_value_tracks_true.push(Number(missingIsBelow));
    this.#modes.push(column === LEAF ? "LEAF" : "BRANCH_LEQ");
    this.#cuts.push(cut);
  }

  #addLeaf(id: number, slot: number, { tree, width, firstOutput }: PlacedTree): void {
    this.#addNode(id, LEAF);
    for (let output = 0; output < width; output++) {
      const weight = tree.values[slot * width + output];
      if (weight === 0 && width > 1) continue;
      this.#targets.treeids.push(this.#trees);
      this.#targets.nodeids.push(id);
      this.#targets.ids.push(firstOutput + output);
      this.#weights.push(weight);
    }
  }

  /** A split on a set of categories becomes a chain of cuts, which share its two children. */
  add(placed: PlacedTree): void {
    const { nodes, masks } = placed.tree;
    const count = nodes.length / 3;
    let spareId = count;
    for (let node = 0; node < count; node++) {
      const [column, rule, next] = [nodes[node * 3], nodes[node * 3 + 1], nodes[node * 3 + 2]];
      if (column === LEAF) {
        this.#addLeaf(node, next, placed);
        continue;
      }
      const { lowestGoesRight, cuts, missingGoesRight } = splitDirections(rule, masks);
      let [id, goesRight] = [node, lowestGoesRight];
      cuts.forEach((cut, link) => {
        const above = link < cuts.length - 1 ? spareId++ : next + Number(!goesRight);
        this.#addNode(id, column, cut, next + Number(goesRight), above, goesRight === missingGoesRight);
        [id, goesRight] = [above, !goesRight];
      });
    }
    this.#trees++;
  }

  attributes(outputs: number): Record<string, NodeAttribute> {
    const prefixed = (prefix: string, lists: Record<string, number[]>) =>
      Object.fromEntries(Object.entries(lists).map(([name, ints]) => [`${prefix}_${name}`, { ints }]));
    return {
      n_targets: outputs,
      ...prefixed("nodes", this.#nodes),
      nodes_modes: { strings: this.#modes },
      nodes_values: { floats: this.#cuts },
      ...prefixed("target", this.#targets),
      target_weights: { floats: this.#weights },
    };
  }
}

/** For each row of a matrix of bins, each output's sum over the trees. */
export function writeTreeSums(
  graph: Graph,
  bins: Tensor,
  trees: readonly PlacedTree[],
  outputs: number,
): Tensor {
  const missing = graph.constant(Float32Array.of(Number.NaN), []);
  const x = graph.where(graph.op("Equal", [bins, 0n]), missing, graph.cast(bins, "float"));
  const sums: Tensor[] = [];
  let table = new TreeTable();
  trees.forEach((tree, at) => {
    table.add(tree);
    if (table.size < MAX_NODES_PER_OPERATOR && at < trees.length - 1) return;
    sums.push(graph.cast(graph.op("TreeEnsembleRegressor", [x], table.attributes(outputs)), "double"));
    table = new TreeTable();
  });
  return graph.sum(sums);
}
