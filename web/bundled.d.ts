// cli/web/bundle.ts fills these in.
declare const WORKER_CODE: string;
declare const EXAMPLES_JSON: string;

declare module "*.css";
