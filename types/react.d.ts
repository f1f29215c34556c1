// Lets TSX use <spider-gather>. React gives a custom element's own events lower-case names.
import type { DetailedHTMLProps, HTMLAttributes } from "react";
import type { SpiderGatherElement, SpiderGatherEventMap } from "../dist/types/element.js";
import type { SpiderGatherProps } from "./props.js";

export * from "../dist/types/element.js";

type Handlers = {
  [Type in "change" | "solve" | "score" | "error" as `on${Type}`]?: (event: SpiderGatherEventMap[Type]) => void;
};

declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      "spider-gather": DetailedHTMLProps<HTMLAttributes<SpiderGatherElement>, SpiderGatherElement> &
        SpiderGatherProps &
        Handlers;
    }
  }
}
