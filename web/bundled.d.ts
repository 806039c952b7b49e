// cli/web/bundle.ts fills these in.
declare const WORKER_CODE: string;
declare const EXAMPLES_JSON: string;
// cli/web/site.ts writes these.
declare const SUPPLIED: import("./protocol.js").Supplied | null | undefined;
declare const OFFLINE: import("./protocol.js").OfflineList;

declare module "*.css";
