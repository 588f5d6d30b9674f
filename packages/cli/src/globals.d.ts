/** Set by the build. */
declare const PIPETTE_VERSION: string;
/** Also set by the build: the script of the process that writes files, beside the command's own. */
declare const PIPETTE_WRITER: string;

/** A real `import()`, added by the build, which turns every other one into `require`. */
declare function importModule<Module>(name: string): Promise<Module>;
