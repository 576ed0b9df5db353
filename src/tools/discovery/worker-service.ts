import { collectFiles } from "./engine/file-items.ts";

export class FoldersService {
  readonly collectFiles = collectFiles;
}
