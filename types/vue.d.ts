// Lets vue-tsc check <spider-gather> in templates.
import type { HTMLAttributes, PublicProps } from "vue";
import type { SpiderGatherElement, SpiderGatherEventMap } from "../dist/types/element.js";
import type { SpiderGatherProps } from "./props.js";

export * from "../dist/types/element.js";

type Handlers = {
  [Type in "change" | "solve" | "score" | "error" as `on${Capitalize<Type>}`]?: (
    event: SpiderGatherEventMap[Type],
  ) => void;
};

declare module "vue" {
  interface GlobalComponents {
    "spider-gather": new () => SpiderGatherElement & {
      $props: Omit<HTMLAttributes, keyof Handlers> & PublicProps & SpiderGatherProps & Handlers;
    };
  }
}
