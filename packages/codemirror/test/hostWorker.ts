import { shapeOfSchema } from '@liquid-pipette/core';
import { Liquid } from 'liquidjs';
import { serveEditor } from '../src/worker.js';

const liquid = new Liquid({ templates: {}, outputDelimiterLeft: '[[', outputDelimiterRight: ']]' });
// An application may have to fetch something first, and messages that come meanwhile are lost.
await new Promise((resolve) => setTimeout(resolve, 200));
serveEditor(({ schema, isSquare }) => ({
  shape: shapeOfSchema(schema),
  liquid: isSquare ? liquid : undefined,
}));
