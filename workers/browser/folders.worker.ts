import { expose } from "comlink";
import { collectFiles } from "../../src/llm/discovery/file-items.ts";
import { carryInputErrors } from "../errors.ts";

const service = { collectFiles };
export type FoldersService = typeof service;

carryInputErrors();
expose(service);
