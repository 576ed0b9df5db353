import { collectFiles } from "../../src/tools/discovery/engine/file-items.ts";
import { serve } from "./serve.ts";

const service = { collectFiles };
export type FoldersService = typeof service;

serve(service);
