// The attributes of <spider-gather>, for frameworks that check their templates.
import type { Instance, Problem } from "../dist/types/index.js";
import type { ModeName } from "../dist/types/plugins.js";

export interface SpiderGatherProps {
  instance?: Instance;
  data?: string;
  src?: string;
  example?: string;
  exercise?: string;
  r?: number | string;
  problem?: Problem;
  readonly?: boolean | "";
  controls?: string;
  theme?: "light" | "dark";
  mode?: ModeName;
  step?: number | string;
  threshold?: number | string;
  subject?: string;
  spotlight?: string;
  omit?: string;
  present?: boolean | "";
  height?: number | string;
  remember?: string;
  app?: boolean | "";
  "app-url"?: string;
}
