import type { Config } from "../../automl/config.ts";
import type { TaskKind } from "../../ml/target.ts";
import type { Catalogue } from "../../workbench/catalogue.ts";
import type { Setup } from "../../workbench/workbench.ts";
import { NumberField } from "../controls/text-fields.tsx";
import { configure } from "../store/setup.ts";
import { useWorkspace, type Workspace } from "../store/workspace.ts";

/** What every group of options is given. */
export interface OptionsProps {
  workspace: Workspace;
  catalogue: Catalogue;
  task: TaskKind;
  /** Absent until the engine has accepted a setup for this target. */
  setup?: Setup;
}

type NumberSetting = keyof {
  [Name in keyof Config as Config[Name] extends number | undefined ? Name : never]: true;
};

interface Props {
  setting: NumberSetting;
  label: string;
  hint?: string;
  placeholder?: string;
}

/** Emptying the field brings back the default. */
export function NumberOption(field: Props) {
  const { setting } = field;
  const workspace = useWorkspace((state) => state.workspace);
  return (
    <NumberField
      {...field}
      value={workspace?.config[setting]}
      onCommit={(value) => configure({ [setting]: value ?? workspace?.table.defaults[setting] })}
    />
  );
}
