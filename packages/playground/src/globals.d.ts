declare module '*.css';

/** The file of the worker, beside the page's script. */
declare const PIPETTE_WORKER: string;

declare module '*.liquid' {
  const text: string;
  export default text;
}

declare module '*.yaml' {
  const text: string;
  export default text;
}

/** JSON with the page of each rule, as Markdown. */
declare const PIPETTE_RULE_PAGES: string;

/** The examples' catalog, as its text and as the build read it. Only the worker has it. */
declare const PIPETTE_EXAMPLE: {
  text: string;
  catalog: import('@liquid-pipette/connect-client').Catalog;
};
