import { type Arena, roundUp } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import type { Random } from "../../../math/random.ts";

/** In the order that the kernels number them. */
export const ACTIVATIONS = ["identity", "relu", "tanh", "logistic"] as const;

export interface Architecture {
  /** The number of inputs, of units in each hidden layer, and of outputs. */
  sizes: readonly number[];
  activation: (typeof ACTIVATIONS)[number];
}

interface Layer {
  fanIn: number;
  fanOut: number;
  inWidth: number;
  width: number;
  /** In bytes from the start of a set of parameters. */
  weights: number;
  biases: number;
  /** The addresses of a batch's inputs, its outputs, and the loss's gradients with respect to those outputs. */
  inputs: number;
  outputs: number;
  deltas: number;
  activation: number;
}

/** Layers are padded for the matrix product. Every weight into or out of a padding unit stays zero. */
export const paddedWidth = (size: number): number => roundUp(size, 8);

/**
 * The arena's buffers for passing batches through a network. A set of parameters is f32, and lies apart from
 * them: every layer's weights (inputs × outputs), then every layer's biases.
 */
export class Network {
  readonly weightCount: number;
  readonly parameterCount: number;
  readonly first: Layer;
  readonly last: Layer;
  readonly #arena: Arena;
  readonly #layers: Layer[] = [];
  readonly #transposed: number;

  constructor(arena: Arena, { sizes, activation }: Architecture, maxRows: number) {
    const widths = sizes.map(paddedWidth);
    const cells = widths.slice(1).map((width, at) => width * widths[at]);
    const batchOf = (width: number): number => arena.reserve(roundUp(maxRows, 4) * width * 4);
    this.weightCount = cells.reduce((total, count) => total + count);
    let [weights, biases, inputs] = [0, this.weightCount * 4, batchOf(widths[0])];
    cells.forEach((count, at) => {
      const width = widths[at + 1];
      const outputs = batchOf(width);
      this.#layers.push({
        fanIn: sizes[at],
        fanOut: sizes[at + 1],
        inWidth: widths[at],
        width,
        weights,
        biases,
        inputs,
        outputs,
        deltas: batchOf(width),
        activation: ACTIVATIONS.indexOf(at === cells.length - 1 ? "identity" : activation),
      });
      [weights, biases, inputs] = [weights + count * 4, biases + width * 4, outputs];
    });
    this.parameterCount = biases / 4;
    this.first = this.#layers[0];
    this.last = this.#layers[cells.length - 1];
    this.#arena = arena;
    this.#transposed = arena.reserve(Math.max(0, ...cells.slice(1)) * 4);
  }

  /** Glorot uniform initialisation. */
  initialParameters(random: Random): Float32Array {
    const parameters = new Float32Array(this.parameterCount);
    for (const { fanIn, fanOut, width, weights, biases } of this.#layers) {
      const bound = Math.sqrt(6 / (fanIn + fanOut));
      for (let input = 0; input <= fanIn; input++) {
        const start = input < fanIn ? weights / 4 + input * width : biases / 4;
        for (let unit = 0; unit < fanOut; unit++)
          parameters[start + unit] = bound * (2 * random.uniform() - 1);
      }
    }
    return parameters;
  }

  /** Leaves in `last.outputs` the scores of `count` listed rows of a matrix padded to `first.inWidth`. */
  forward(parameters: number, matrix: number, rows: number, count: number): void {
    kernels.gatherBatch(matrix, this.first.inWidth, rows, count, this.first.inputs);
    const paddedRows = roundUp(count, 4);
    for (const { inputs, fanIn, inWidth, weights, biases, outputs, width, activation } of this.#layers) {
      kernels.matrixProduct(inputs, inWidth, 1, parameters + weights, outputs, paddedRows, fanIn, width);
      kernels.activate(outputs, count, width, parameters + biases, activation);
    }
  }

  /** Backpropagation: from `last.deltas` after a forward pass, writes the gradient of every parameter. */
  backward(parameters: number, count: number, gradient: number): void {
    for (let at = this.#layers.length - 1; at >= 0; at--) {
      const { inputs, fanIn, fanOut, inWidth, weights, biases, outputs, deltas, width, activation } =
        this.#layers[at];
      kernels.backpropagate(deltas, outputs, count, width, activation, gradient + biases);
      kernels.matrixProduct(inputs, 1, inWidth, deltas, gradient + weights, roundUp(fanIn, 4), count, width);
      if (at === 0) return;
      // A logistic padding unit outputs 0.5, so its weights would otherwise get a gradient.
      if (fanIn % 4 > 0)
        this.#arena.f32(gradient + weights + fanIn * width * 4, (inWidth - fanIn) * width).fill(0);
      kernels.transpose(parameters + weights, inWidth, width, this.#transposed, inWidth);
      const earlier = this.#layers[at - 1].deltas;
      kernels.matrixProduct(deltas, width, 1, this.#transposed, earlier, roundUp(count, 4), fanOut, inWidth);
    }
  }
}
