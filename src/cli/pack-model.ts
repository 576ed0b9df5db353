// Compressing a large forest in JavaScript takes seconds. Node's zlib is faster, and uses the idle cores.
import { promisify } from "node:util";
import { constants, deflateRaw } from "node:zlib";
import { Zip, ZipPassThrough } from "fflate";
import { estimateBytes } from "../ml/evaluation/byte-cache.ts";
import { MEMBER_DATE, membersOf, saveModel, type TrainedModel } from "../model/file/index.ts";

const PIECE_BYTES = 8 * 2 ** 20;
const DEFLATED = 8;

/** Parallel deflate, as in pigz: each piece but the last ends with a sync flush, so that they can be concatenated. */
async function deflateInPieces(content: Uint8Array, pieceBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  const count = Math.max(1, Math.ceil(content.length / pieceBytes));
  const pieces = Array.from({ length: count }, (_, at) =>
    promisify(deflateRaw)(content.subarray(at * pieceBytes, (at + 1) * pieceBytes), {
      level: 1,
      chunkSize: 2 ** 20,
      finishFlush: at === count - 1 ? constants.Z_FINISH : constants.Z_SYNC_FLUSH,
    }),
  );
  return Buffer.concat(await Promise.all(pieces));
}

/** A zip member that is already deflated. Pushing the original bytes only sets its size and CRC. */
class DeflatedMember extends ZipPassThrough {
  override compression = DEFLATED;
  override mtime = MEMBER_DATE;
  readonly #deflated: Uint8Array<ArrayBuffer>;

  constructor(name: string, deflated: Uint8Array<ArrayBuffer>) {
    super(name);
    this.#deflated = deflated;
  }

  protected override process(): void {
    this.ondata(null, this.#deflated, true);
  }
}

/** The model file, in parts. A model that fits in one piece has exactly the bytes that the page would write. */
export async function packModelFile(model: TrainedModel, pieceBytes = PIECE_BYTES): Promise<Uint8Array[]> {
  if (estimateBytes(model) <= pieceBytes) return [saveModel(model)];
  const parts: Uint8Array[] = [];
  const zip = new Zip((error, part) => {
    if (error) throw error;
    parts.push(part);
  });
  for (const [name, content] of Object.entries(membersOf(model))) {
    const member = new DeflatedMember(name, await deflateInPieces(content, pieceBytes));
    zip.add(member);
    member.push(content, true);
  }
  zip.end();
  return parts;
}
