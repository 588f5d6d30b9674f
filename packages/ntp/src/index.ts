export { ntpKind, type NtpOptions } from './ntpKind.js';
export { toStandardLiquid, type StandardLiquid } from './toStandardLiquid.js';
