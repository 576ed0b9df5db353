import { Empty } from "../controls/surfaces.tsx";

/** The smallest module that uses a SIMD instruction: one function that returns `i8x16.splat(0)`. */
const SIMD_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
];

function hasSimd(): boolean {
  return typeof WebAssembly === "object" && WebAssembly.validate(new Uint8Array(SIMD_PROBE));
}

/** Only a browser that knows module workers reads the option. */
function hasModuleWorkers(): boolean {
  let wasRead = false;
  const options = {
    get type(): WorkerType {
      wasRead = true;
      throw new Error("The probe needs no worker.");
    },
  };
  try {
    new Worker("data:,", options).terminate();
  } catch {
    // Thrown by the option above, or because there are no workers at all.
  }
  return wasRead;
}

export function lackingFeatures(): string[] {
  return [...(hasSimd() ? [] : ["WebAssembly SIMD"]), ...(hasModuleWorkers() ? [] : ["module workers"])];
}

export function Unsupported({ lacking }: { lacking: string[] }) {
  return (
    <main className="page">
      <div role="alert">
        <Empty
          icon="warning"
          title="Tabfit cannot work in this browser"
          about={`It lacks ${lacking.join(" and ")}, which Tabfit needs to train models. Use a current Chrome, Edge, Firefox or Safari.`}
        />
      </div>
    </main>
  );
}
