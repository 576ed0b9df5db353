export { binValues, histogramSlots } from "./binning";
export { growCart } from "./cart";
export { cholesky, choleskySolve } from "./cholesky";
export { cos, exp, expm1, log, log1p, pow } from "./elementary";
export { logisticGradients, quantize, softmaxGradients, squaredGradients } from "./gradients";
export { buildHistogram, subtractHistogram } from "./histogram";
export { findLevelSplit } from "./level-split";
export { combineRows, dotRows, gram } from "./linear";
export { matrixProduct, transpose } from "./matrix-product";
export { findNeighbors } from "./neighbors";
export { activate, adamStep, backpropagate, gatherBatch, lossGradients } from "./network";
export { addToRows, partition } from "./partition";
export { bootstrap, subsampleRows } from "./random";
export { exponentialKernel, pairwiseMeasures, polynomialKernel, sigmoidKernel } from "./similarity";
export { gatherCells, selectDownRow, selectUpRow, updateResiduals } from "./smo";
export { sortNumbers } from "./sort";
export { sparseProduct } from "./sparse";
export { findSplit } from "./split";
export { sweepTree } from "./sweep";
export { addTreeValues } from "./traverse";

export function heapBase(): usize {
  return __heap_base;
}
