import * as tools from "../../src/tools/index.ts";
import { LazyServices } from "../../src/workbench/services/lazy-services.ts";
import { serve } from "./serve.ts";

const loaders = Object.values<tools.Tool>(tools).map(({ name, workerService }) => [name, workerService]);

serve(new LazyServices(Object.fromEntries(loaders), undefined));
