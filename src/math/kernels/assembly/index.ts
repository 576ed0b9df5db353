export { binValues, spreadBins } from "./binning";
export { growCart } from "./cart";
export { cholesky, choleskySolve } from "./cholesky";
export { cos, exp, expm1, log, log1p, pow } from "./elementary";
export { logisticGradients, quantize, softmaxGradients, squaredGradients } from "./gradients";
export { buildHistogram, subtractHistogram } from "./histogram";
export { findLevelSplit } from "./level-split";
export { combineRows, dotRows, gram } from "./linear";
export { matrixProduct, transpose } from "./matrix-product";
export { findNeighbors } from "./neighbors";
export { activate, adamStep, backpropagate, gatherBatch, lossSlopes } from "./network";
export { addToRows, partition } from "./partition";
export { bootstrap, thinRows } from "./random";
export { bendExponential, bendPolynomial, bendSigmoid, measureRows } from "./similarity";
export { findExtremes, findPartner, gatherCells, shiftResiduals } from "./smo";
export { sortNumbers } from "./sort";
export { sparseProduct } from "./sparse";
export { findSplit } from "./split";
export { sweepTree } from "./sweep";
export { addTreeValues } from "./traverse";

export function heapBase(): usize {
  return __heap_base;
}
