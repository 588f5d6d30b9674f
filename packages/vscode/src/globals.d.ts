declare const PIPETTE_VERSION: string;
