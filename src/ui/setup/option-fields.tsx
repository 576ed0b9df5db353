import type { Config } from "../../automl/config.ts";
import type { TaskKind } from "../../ml/target.ts";
import type { Catalogue } from "../../workbench/catalogue.ts";
import type { Setup } from "../../workbench/workbench.ts";
import { type Option, SelectField } from "../controls/choices.tsx";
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

type SettingOf<Value> = keyof {
  [Name in keyof Config as Config[Name] extends Value | undefined ? Name : never]: true;
};

interface Props<Value> {
  setting: SettingOf<Value>;
  label: string;
  hint?: string;
}

export function SelectOption(field: Props<string> & { options: readonly Option[]; unset?: string }) {
  const value = useWorkspace((state) => state.workspace?.config[field.setting]);
  return (
    <SelectField {...field} value={value} onChange={(chosen) => configure({ [field.setting]: chosen })} />
  );
}

/** Emptying the field brings back the default. */
export function NumberOption(field: Props<number> & { placeholder?: string }) {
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
