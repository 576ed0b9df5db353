import type { ClusterSettings } from "../../../ml/features/clusters/settings.ts";
import { Checkbox, optionsOf, SelectField } from "../../../ui/controls/choices.tsx";
import { Disclosure } from "../../../ui/controls/surfaces.tsx";
import { NumberField } from "../../../ui/controls/text-fields.tsx";
import { DEFAULT_SETTINGS, editSettings } from "./store.ts";

const METHODS = { mixture: "Gaussian mixture", kmeans: "Spherical k-means" };
const COVARIANCES = optionsOf({ spherical: "Spherical", diag: "Diagonal", full: "Full" });

export function MethodOptions({ settings }: { settings: ClusterSettings }) {
  const { method, dimensions, covariance, logDensity } = settings;
  return (
    <Disclosure title="How to cluster" about={METHODS[method]}>
      <div className="fields">
        <SelectField
          label="Method"
          value={method}
          options={optionsOf(METHODS)}
          onChange={(value) => editSettings({ method: value })}
        />
        <NumberField
          label="Dimensions"
          hint="What the vectors are reduced to: 2 to 64."
          value={dimensions}
          onCommit={(value = DEFAULT_SETTINGS.dimensions) => editSettings({ dimensions: value })}
        />
        {method === "mixture" && (
          <SelectField
            label="Covariance"
            hint="The shape that a cluster may have."
            value={covariance}
            options={COVARIANCES}
            onChange={(value) => editSettings({ covariance: value })}
          />
        )}
      </div>
      {method === "mixture" && (
        <Checkbox
          label="Add the log density as a feature"
          hint="It is low for a text that is unlike all the others."
          checked={logDensity}
          onChange={(value) => editSettings({ logDensity: value })}
        />
      )}
    </Disclosure>
  );
}
