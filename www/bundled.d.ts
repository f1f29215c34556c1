// What scripts/bundle.ts puts into the bundle.

/** worker/main.ts, built into one script. */
declare const WORKER_SOURCE: string;

declare module "*.css" {
  const text: string;
  export default text;
}
