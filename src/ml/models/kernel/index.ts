import type { Model } from "../model.ts";
import { nuSvc, svc } from "./classifiers.ts";
import { gaussianProcess } from "./gaussian-process.ts";
import { kernelRidge } from "./kernel-ridge.ts";
import { nuSvr, svr } from "./regressors.ts";

export const kernelModels: Model[] = [svc, svr, nuSvc, nuSvr, kernelRidge, gaussianProcess];
