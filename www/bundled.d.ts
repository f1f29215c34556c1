// What scripts/bundle.ts puts into the bundle.

/** A script that runs editor/worker/main.ts and every task. */
declare const WORKER_SOURCE: string;

/** In the classic script only, which is also its own worker. */
declare const IN_WORKER: boolean;

declare module "*.css" {
  const text: string;
  export default text;
}
