/** Set by the build. */
declare const PIPETTE_VERSION: string;

/** A real `import()`, added by the build, which turns every other one into `require`. */
declare function importModule<Module>(name: string): Promise<Module>;
