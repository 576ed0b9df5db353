import type { DataFile } from "../../data/readers/reader.ts";
import { fetchDataFile } from "../../data/remote/fetch-data-file.ts";
import {
  fetchOpenMl,
  type OpenMlDataSet,
  type OpenMlEntry,
  type OpenMlQuery,
  searchOpenMl,
} from "../../data/remote/openml.ts";

/** The only worker that talks to other hosts. It never holds a user's table. */
export class RemoteService {
  fetchUrl(address: string, onProgress: (share: number) => void): Promise<DataFile> {
    return fetchDataFile(address, { onProgress });
  }

  fetchOpenMl(id: number, onProgress: (share: number) => void): Promise<OpenMlDataSet> {
    return fetchOpenMl(id, { onProgress });
  }

  searchOpenMl(query: OpenMlQuery): Promise<OpenMlEntry[]> {
    return searchOpenMl(query);
  }
}
