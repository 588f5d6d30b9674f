import type { AnalyzeOptions } from '@liquid-pipette/core';
import type { Liquid } from 'liquidjs';

/** A LiquidJS plugin, and what its filters and tags read. */
export interface Plugin extends Pick<AnalyzeOptions, 'filters' | 'tags'> {
  install?: Parameters<Liquid['plugin']>[0];
}
