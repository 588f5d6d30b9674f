export type * from '@liquid-pipette/playground/protocol';
